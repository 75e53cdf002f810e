package org.titrate.engine.store;

import org.titrate.formats.error.RefusedException;

/** A trial's stored rows are not what the engine wrote. */
public final class DamagedTrialException extends RuntimeException {
  static final String CODE = "trial-damaged";

  /** {@code cause} completes the sentence "Trial X is damaged: ...". */
  public DamagedTrialException(String cause) {
    super(cause, null, false, false);
  }

  public static RefusedException refusal(String trial, String cause) {
    return new RefusedException(
        CODE,
        "Trial "
            + trial
            + " is damaged: "
            + cause
            + ". It takes no command until the operator restores it from a bundle or a backup.");
  }

  public String cause() {
    return String.valueOf(getMessage());
  }
}
