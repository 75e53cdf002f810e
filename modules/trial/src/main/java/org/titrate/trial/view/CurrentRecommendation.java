package org.titrate.trial.view;

import java.util.List;
import org.titrate.design.Decision;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.Holds;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;

/** A trial's current recommendation, as the recommendations topic carries it. */
public record CurrentRecommendation(
    String trial, long version, TrialState state, Decision decision, List<Hold> holds) {
  public static CurrentRecommendation of(Trial trial, List<UnreadReport> unread) {
    return new CurrentRecommendation(
        trial.id(),
        trial.version(),
        trial.state(),
        trial.decision(),
        Holds.kinds(Holds.on(trial, unread)));
  }

  /** Whether state, decision and holds are the same, so that there is nothing new to publish. */
  public boolean sameAdviceAs(CurrentRecommendation other) {
    return state == other.state && decision.equals(other.decision) && holds.equals(other.holds);
  }
}
