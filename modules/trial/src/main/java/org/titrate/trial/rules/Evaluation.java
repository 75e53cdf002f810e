package org.titrate.trial.rules;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.trial.event.Edition;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.ReviewTriggers;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialPatients;

/**
 * A trial as one edition of the rules sees it at one time.
 *
 * @param recordedAt when the question is asked, which is after {@code at} for a back-dated
 *     enrolment
 */
public record Evaluation(Trial trial, Edition edition, Instant at, Instant recordedAt) {
  public Evaluation(Trial trial, Edition edition, Instant at) {
    this(trial, edition, at, at);
  }

  /** By today's rules. */
  public static Evaluation of(Trial trial, Instant at) {
    return new Evaluation(trial, Edition.CURRENT, at);
  }

  public Decision decision() {
    return trial.decision(at);
  }

  /** What the design would recommend if the trial ended at this time. */
  public Decision conclusion() {
    return trial.conclusion(at);
  }

  /** The open review items, oldest first. */
  public List<ReviewItem> reviews() {
    return withLapsedBars(trial.reviews().items(), false);
  }

  /** Those that hold enrolment. */
  List<ReviewItem> holdingReviews() {
    return withLapsedBars(trial.reviews().holding(), true);
  }

  private List<ReviewItem> withLapsedBars(List<ReviewItem> items, boolean onlyHolding) {
    if (!edition.reviewsSafety()) {
      return List.of();
    }
    ReviewItem lapsed = ReviewTriggers.byFollowUp(trial, at);
    return lapsed == null || (onlyHolding && !lapsed.holds())
        ? items
        : Stream.concat(items.stream(), Stream.of(lapsed)).toList();
  }

  public Protocol protocol() {
    return trial.protocol();
  }

  public TrialPatients roster() {
    return trial.roster();
  }

  /** Every bar that giving this regimen to the next cohort would pass. */
  Set<Bar> barsOnAllocating(int regimen) {
    return design().barsOnAllocating(history(), regimen);
  }

  /** The evidence, which must not be used once the trial has changed. */
  public TrialHistory history() {
    return roster().history(at);
  }

  SafeguardedDesign design() {
    return protocol().trialDesign();
  }
}
