package org.titrate.design.fastpath;

import java.util.Locale;

/** Why a simulated trial selected no regimen. */
public enum StopReason {
  /** Stopped early: every regimen too toxic. */
  SAFETY,
  /** Stopped early: every regimen futile. */
  FUTILITY,
  /** Stopped early: some regimens too toxic, and the rest futile. */
  SAFETY_AND_FUTILITY,
  /** Stopped early: the escalation rules left no way to an admissible regimen. */
  BLOCKED,
  /** The trial was complete, and then had nothing to select. */
  NO_SELECTION;

  /** Returns the name used in JSON and text, such as {@code no-selection}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
