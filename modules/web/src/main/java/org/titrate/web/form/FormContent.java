package org.titrate.web.form;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Link;

/**
 * A form's words and fields.
 *
 * @param showsDecision whether the decision and its evidence stand beside it
 * @param opposite a second form, for the opposite answer, so that Enter cannot give the wrong one
 * @param others other things to do instead, each leading to a form of its own
 */
record FormContent(
    String title,
    String lead,
    String button,
    List<Field> fields,
    boolean showsDecision,
    @Nullable Form opposite,
    List<Link> others) {
  static FormContent of(String title, String lead, String button, Field... fields) {
    return new FormContent(title, lead, button, List.of(fields), false, null, List.of());
  }

  FormContent and(List<Field> more) {
    List<Field> all = Stream.concat(fields.stream(), more.stream()).toList();
    return new FormContent(title, lead, button, all, showsDecision, opposite, others);
  }

  FormContent and(Field... more) {
    return and(List.of(more));
  }

  FormContent besideDecision(List<Link> instead) {
    return new FormContent(title, lead, button, fields, true, opposite, instead);
  }

  FormContent or(Form other) {
    return new FormContent(title, lead, button, fields, showsDecision, other, others);
  }
}
