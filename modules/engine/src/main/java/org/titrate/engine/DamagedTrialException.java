package org.titrate.engine;

import org.titrate.formats.error.RefusedException;

/** A trial's stored rows are not what the engine wrote. */
final class DamagedTrialException extends RuntimeException {
  static final String CODE = "trial-damaged";

  /** {@code cause} completes the sentence "Trial X is damaged: ...". */
  DamagedTrialException(String cause) {
    super(cause, null, false, false);
  }

  static RefusedException refusal(String trial, String cause) {
    return new RefusedException(
        CODE,
        "Trial "
            + trial
            + " is damaged: "
            + cause
            + ". It takes no command until the operator restores it from a bundle or a backup.");
  }

  String cause() {
    return String.valueOf(getMessage());
  }
}
