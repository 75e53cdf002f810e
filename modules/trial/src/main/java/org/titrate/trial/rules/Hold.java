package org.titrate.trial.rules;

import java.util.List;
import org.titrate.formats.json.LabelledEnum;

/** What keeps a live trial from acting on the design's advice, gravest first. */
public enum Hold implements LabelledEnum {
  CLOSED(true, false),
  SUSPENDED(true, false),
  DISPUTE(true, false),
  UNREAD_REPORT(true, false),
  SAFETY_REVIEW(true, false),
  SAMPLE_SIZE(true, false),
  DESIGN_STOP(true, true),
  UNSAFE_REGIMEN(true, true),
  DESIGN_COMPLETE(true, true),
  SENTINEL(true, false),
  TOXICITY_PENDING(false, true),
  EFFICACY_PENDING(false, true),
  COHORT_INCOMPLETE(false, true),
  APPROVAL(false, false);

  private final boolean stopsJoining;
  private final boolean passable;

  Hold(boolean stopsJoining, boolean passable) {
    this.stopsJoining = stopsJoining;
    this.passable = passable;
  }

  /**
   * Every hold stops a new cohort; this tells whether it also stops a patient joining the latest.
   */
  public boolean stopsJoining() {
    return stopsJoining;
  }

  /** Whether the committee's override can pass it. */
  public boolean passable() {
    return passable;
  }

  /** Whether a signature is all that these holds need. It also closes the open review items. */
  public static boolean awaitsSignature(List<Hold> holds) {
    return holds.contains(APPROVAL)
        && holds.stream().allMatch(hold -> hold == APPROVAL || hold == SAFETY_REVIEW);
  }
}
