package org.titrate.audit.verify;

import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.LabelledEnum;

/**
 * One thing that was checked.
 *
 * @param version the first bad event, where a failure can be pinned on one
 */
public record CheckResult(Subject check, Result result, @Nullable Long version, String message) {
  /** What is checked, in the order of the report. */
  public enum Subject implements LabelledEnum {
    SIGNATURE,
    TREE,
    WITNESSES,
    REPLAY,
    TEXTS,
    TRAIL
  }

  /** A check is skipped when it was given nothing to check, or rests on one that failed. */
  public enum Result implements LabelledEnum {
    PASSED,
    FAILED,
    SKIPPED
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
}
