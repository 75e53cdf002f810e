package org.titrate.trial.view;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.rules.ApprovalRules;
import org.titrate.trial.rules.Evaluation;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.Holds;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;

/**
 * A trial's current recommendation, as the recommendations topic carries it.
 *
 * @param override the signed override that the next cohort gets in place of the design's advice
 */
public record CurrentRecommendation(
    String trial,
    long version,
    TrialState state,
    Decision decision,
    List<Hold> holds,
    Fact.@Nullable Overridden override) {

  /** At the time of the trial's latest event. */
  public static CurrentRecommendation of(Trial trial, List<UnreadReport> unread) {
    return of(trial, unread, trial.recordedAt());
  }

  public static CurrentRecommendation of(Trial trial, List<UnreadReport> unread, Instant at) {
    Evaluation now = Evaluation.of(trial, at);
    return new CurrentRecommendation(
        trial.id(),
        trial.version(),
        trial.state(),
        now.decision(),
        Holds.kinds(Holds.on(now, unread)),
        ApprovalRules.signedOverride(now));
  }

  /** Whether all but the version is the same, so that there is nothing new to publish. */
  public boolean sameAdviceAs(CurrentRecommendation other) {
    return state == other.state
        && decision.equals(other.decision)
        && holds.equals(other.holds)
        && Objects.equals(override, other.override);
  }
}
