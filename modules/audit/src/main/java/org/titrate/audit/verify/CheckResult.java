package org.titrate.audit.verify;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was checked.
 *
 * @param version the first bad event, where a failure can be pinned on one
 */
public record CheckResult(Subject check, Result result, @Nullable Long version, String message) {
  /** What is checked, in the order of the report. */
  public enum Subject {
    SIGNATURE,
    TREE,
    WITNESSES,
    REPLAY,
    TEXTS,
    TRAIL;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A check is skipped when it was given nothing to check, or rests on one that failed. */
  public enum Result {
    PASSED,
    FAILED,
    SKIPPED;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static CheckResult passed(Subject check, String message) {
    return new CheckResult(check, Result.PASSED, null, message);
  }

  static CheckResult skipped(Subject check, String message) {
    return new CheckResult(check, Result.SKIPPED, null, message);
  }

  static CheckResult failed(Subject check, String message) {
    return new CheckResult(check, Result.FAILED, null, message);
  }

  static CheckResult failedAt(Subject check, long version, String why) {
    return new CheckResult(check, Result.FAILED, version, "Event " + version + ": " + why);
  }

  boolean hasFailed() {
    return result == Result.FAILED;
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
