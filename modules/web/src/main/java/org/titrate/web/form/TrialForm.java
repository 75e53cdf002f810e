package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import org.titrate.trial.command.Role;

/**
 * One thing that a person does to a trial: what they are asked, and the command their answers make.
 *
 * @param name the last segment of the form's address
 */
record TrialForm(
    String name,
    List<Role> roles,
    Function<FormContext, FormContent> content,
    Function<FormContext, ObjectNode> command) {}
