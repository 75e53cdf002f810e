package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.http.Problem;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Kind;
import org.titrate.web.layout.Link;

/** A user at one form: the trial as it stands, and what they have answered. */
record FormContext(TrialAccess access, WebRequest request) {
  Status status() {
    return access.status();
  }

  Protocol protocol() {
    return status().protocolInForce();
  }

  String answer(String name) {
    return request.field(name);
  }

  /** An unanswered question is never taken for a no. */
  boolean yes(String name) {
    if (!List.of("true", "false").contains(answer(name))) {
      throw new BadInputException("Choose one of the answers.");
    }
    return answer(name).equals("true");
  }

  long number(String name) {
    if (!answer(name).matches("[0-9]{1,9}")) {
      throw new BadInputException(name + ": a whole number is required");
    }
    return Long.parseLong(answer(name));
  }

  /** The patient that the address names, whom the user must be allowed to see. */
  PatientStatus patient() {
    return access.patient(answer("patient"));
  }

  /** As {@link #patient}, but only of a site that the user reports for. */
  PatientStatus ownPatient() {
    if (!access.sites().contains(patient().site())) {
      throw Problem.unknownPatient();
    }
    return patient();
  }

  /** The address of another form of this trial; {@code query} is names and values in turn. */
  String address(String form, @Nullable Object... query) {
    return Link.query(Link.trial(access.trial()) + "/forms/" + form, query);
  }

  /** The field by which the user proves who they are, unless an identity provider does that. */
  List<Field> password() {
    return request.asksPassword()
        ? List.of(
            Field.of(Kind.PASSWORD, "password", "Your password")
                .hinted("You sign as " + request.user().fullName() + "."))
        : List.of();
  }

  /** A command with each of {@code answers} that was not left blank, under the same name. */
  ObjectNode command(String type, String... answers) {
    ObjectNode command = Json.mapper().createObjectNode().put("type", type);
    for (String name : answers) {
      if (!answer(name).isEmpty()) {
        command.put(name, answer(name));
      }
    }
    return command.put("trial", access.trial());
  }

  ObjectNode aboutPatient(String type, String... answers) {
    return command(type, answers).put("site", ownPatient().site()).put("patient", patient().id());
  }

  /** The version on the screen, for a form that must be refused if the trial has moved on. */
  Field version() {
    return Field.hidden("seen", Long.toString(status().version()));
  }

  static Field reason(String hint) {
    return Field.of(Kind.PARAGRAPH, "reason", "Reason").hinted(hint);
  }

  static Field note() {
    return Field.of(Kind.PARAGRAPH, "note", "Note").hinted("Never a patient's name.").optional();
  }
}
