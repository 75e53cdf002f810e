package org.titrate.trial.view;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.trial.command.EventTime;

/**
 * For each enrolment, the decision as made beside the one on what is now known to have occurred.
 */
public record Hindsight(String trial, List<Review> enrolments, List<Join> joins) {

  /**
   * One patient who joined a cohort, or was enrolled as backfill during one.
   *
   * @param differs whether the join would have been refused on what had occurred by then
   * @param refusal why, if it would
   * @param causes as for an enrolment
   */
  public record Join(
      int cohort,
      long version,
      String patient,
      String site,
      EventTime occurredAt,
      String regimen,
      boolean differs,
      @Nullable String refusal,
      List<Cause> causes,
      int causeCount) {}

  /**
   * One enrolment.
   *
   * @param regimen what the cohort was given
   * @param differs whether the action, the regimens or their chances differ
   * @param causes the first of the facts that differ between the two, at most 50
   * @param causeCount how many patients have such facts
   */
  public record Review(
      int cohort,
      long version,
      EventTime occurredAt,
      String regimen,
      boolean overridden,
      Decision asMade,
      Decision inHindsight,
      boolean differs,
      List<Cause> causes,
      int causeCount) {}

  /**
   * A fact that the decision did not count as it now stands.
   *
   * @param kind {@code late} if it was not yet reported, {@code corrected} if it has changed since,
   *     {@code later} if it was counted but is dated after the enrolment
   * @param version the event that gave it its present value
   */
  public record Cause(
      String patient,
      String site,
      String kind,
      String then,
      String now,
      long version,
      Instant recordedAt) {
    public String inWords() {
      return "patient "
          + patient
          + " ("
          + site
          + "): \""
          + EventDescription.inSentence(then)
          + "\" then, \""
          + EventDescription.inSentence(now)
          + "\" in hindsight ("
          + kind
          + ", version "
          + version
          + ")";
    }
  }

  public static Hindsight of(TrialLog log) {
    return new HindsightSweep(log).run();
  }

  /** The joins that would have been refused. */
  public List<Join> changedJoins() {
    return joins.stream().filter(Join::differs).toList();
  }

  /** The enrolments whose decision would have been another. */
  public List<Review> changed() {
    return enrolments.stream().filter(Review::differs).toList();
  }
}
