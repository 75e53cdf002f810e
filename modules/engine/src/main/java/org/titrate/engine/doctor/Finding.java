package org.titrate.engine.doctor;

import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.LabelledEnum;

/**
 * The outcome of one check of a configuration.
 *
 * @param remedy absent if all is well
 */
public record Finding(String check, Severity severity, String message, @Nullable String remedy) {
  public enum Severity implements LabelledEnum {
    OK,
    WARNING,
    PROBLEM
  }

  public static Finding ok(String check, String message) {
    return new Finding(check, Severity.OK, message, null);
  }

  public static Finding warning(String check, String message, String remedy) {
    return new Finding(check, Severity.WARNING, message, remedy);
  }

  public static Finding problem(String check, String message, String remedy) {
    return new Finding(check, Severity.PROBLEM, message, remedy);
  }

  /** A check that could not be made, with the fault's message as a sentence. */
  public static Finding failed(String check, Exception fault, String remedy) {
    return problem(check, sentence(String.valueOf(fault.getMessage())), remedy);
  }

  static String sentence(String clause) {
    // A path or a host keeps its case.
    String text =
        clause.matches("(?s)[a-z]+ .*")
            ? Character.toUpperCase(clause.charAt(0)) + clause.substring(1)
            : clause;
    return text.endsWith(".") ? text : text + ".";
  }
}
