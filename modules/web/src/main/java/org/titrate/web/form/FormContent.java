package org.titrate.web.form;

import java.util.List;
import java.util.stream.Stream;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Link;

/**
 * A form's words and fields.
 *
 * @param weighed whether the decision and its figures stand above it
 * @param others regimens to choose among, each leading to a form of its own
 */
record FormContent(
    String title,
    String lead,
    String button,
    List<Field> fields,
    boolean weighed,
    List<Link> others) {
  static FormContent of(String title, String lead, String button, Field... fields) {
    return new FormContent(title, lead, button, List.of(fields), false, List.of());
  }

  FormContent and(List<Field> more) {
    List<Field> all = Stream.concat(fields.stream(), more.stream()).toList();
    return new FormContent(title, lead, button, all, weighed, others);
  }

  FormContent and(Field... more) {
    return and(List.of(more));
  }

  FormContent underDecision() {
    return new FormContent(title, lead, button, fields, true, others);
  }

  FormContent offering(List<Link> regimens) {
    return new FormContent(title, lead, button, fields, weighed, regimens);
  }
}
