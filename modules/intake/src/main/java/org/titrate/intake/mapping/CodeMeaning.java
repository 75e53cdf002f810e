package org.titrate.intake.mapping;

import org.titrate.design.Outcome;

/** What a code in an outcome's column says. */
public enum CodeMeaning {
  YES("yes", Outcome.YES),
  NO("no", Outcome.NO),
  NO_SO_FAR("noSoFar", Outcome.NO),
  MISSING("missing", Outcome.MISSING),
  IGNORE("ignore", Outcome.PENDING);

  private final String key;
  private final Outcome outcome;

  CodeMeaning(String key, Outcome outcome) {
    this.key = key;
    this.outcome = outcome;
  }

  /** Its name under {@code codes} in a mapping. */
  public String key() {
    return key;
  }

  public Outcome outcome() {
    return outcome;
  }
}
