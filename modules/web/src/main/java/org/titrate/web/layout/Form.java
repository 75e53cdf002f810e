package org.titrate.web.layout;

import java.util.List;
import java.util.stream.Stream;
import org.titrate.web.http.WebRequest;

/** Questions, and the button that posts the answers to {@code action}. */
public record Form(String action, String button, List<Field> fields) {
  public static Form of(String action, String button, Field... fields) {
    return new Form(action, button, List.of(fields));
  }

  public Form with(Field... more) {
    return new Form(action, button, Stream.concat(fields.stream(), Stream.of(more)).toList());
  }

  /** With the answers that were posted, if any were, so that a refusal costs no typing. */
  public Form refilled(WebRequest request) {
    return request.posted()
        ? new Form(action, button, fields.stream().map(field -> field.refilled(request)).toList())
        : this;
  }

  /** A file, or one carried from a preview to its confirmation, is too long for a plain form. */
  public String encoding() {
    boolean file =
        fields.stream()
            .anyMatch(
                field -> field.kind() == Field.Kind.FILE || field.name().startsWith("carried"));
    return file ? "multipart/form-data" : "application/x-www-form-urlencoded";
  }
}
