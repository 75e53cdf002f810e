package org.titrate.web.layout;

import java.util.List;
import org.titrate.web.http.WebRequest;

/** One question of a form, with its answer so far. */
public record Field(
    Kind kind,
    String name,
    String label,
    String hint,
    boolean required,
    List<Choice> choices,
    List<String> values,
    String error) {

  public enum Kind {
    HIDDEN,
    TEXT,
    NAME,
    PARAGRAPH,
    DATE,
    PASSWORD,
    NEW_PASSWORD,
    FILE,
    MENU,
    ONE_OF,
    ANY_OF
  }

  public record Choice(String value, String label) {}

  public static Field of(Kind kind, String name, String label) {
    return new Field(kind, name, label, "", true, List.of(), List.of(), "");
  }

  public static Field hidden(String name, String value) {
    return of(Kind.HIDDEN, name, "").answered(value);
  }

  public Field hinted(String text) {
    return new Field(kind, name, label, text, required, choices, values, error);
  }

  public Field optional() {
    return new Field(kind, name, label, hint, false, choices, values, error);
  }

  public Field among(List<Choice> offered) {
    return new Field(kind, name, label, hint, required, offered, values, error);
  }

  public Field among(Choice... offered) {
    return among(List.of(offered));
  }

  public Field answered(Object value) {
    return new Field(kind, name, label, hint, required, choices, List.of(value.toString()), error);
  }

  /** With what is wrong with its answer, to be shown beside it. */
  public Field refused(String why) {
    return new Field(kind, name, label, hint, required, choices, values, why);
  }

  /** With what was posted. A password never goes back to the browser. */
  Field refilled(WebRequest request) {
    boolean kept = kind != Kind.HIDDEN && kind != Kind.PASSWORD && kind != Kind.NEW_PASSWORD;
    return kept
        ? new Field(kind, name, label, hint, required, choices, request.fields(name), error)
        : this;
  }

  public String value() {
    return values.isEmpty() ? "" : values.get(0);
  }

  /** The {@code type} of its {@code input} element. */
  public String inputType() {
    return switch (kind) {
      case DATE -> "date";
      case PASSWORD, NEW_PASSWORD -> "password";
      case FILE -> "file";
      case ONE_OF -> "radio";
      case ANY_OF -> "checkbox";
      default -> "text";
    };
  }

  /** Off unless it helps to sign in: a shared ward computer must not offer another patient's id. */
  public String autocomplete() {
    return switch (kind) {
      case NAME -> "username";
      case PASSWORD -> "current-password";
      case NEW_PASSWORD -> "new-password";
      default -> "off";
    };
  }
}
