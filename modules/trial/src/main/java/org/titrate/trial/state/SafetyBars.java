package org.titrate.trial.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.LiftedBar;

/** Which of a design's bars protect patients, and when an event lifts one. */
public final class SafetyBars {
  /** By label, since a design may bar a regimen for safety in several ways. Gravest first. */
  private static final List<String> ALL =
      List.of("unsafe", "eliminated", "above-unsafe", "above-ceiling");

  /** The others only follow from these, or come and go in the ordinary course of a trial. */
  private static final List<String> REVIEWED = List.of("unsafe", "eliminated");

  private static final LiftedBar STOP = new LiftedBar("design-stop", null);

  private SafetyBars() {}

  public static boolean includes(String label) {
    return ALL.contains(label);
  }

  /** The label of the gravest safety bar on the regimen, if it has one. */
  public static @Nullable String on(Figures regimen) {
    return first(ALL, regimen);
  }

  private static @Nullable String first(List<String> labels, Figures regimen) {
    return regimen.barredBy().stream()
        .map(Bar::label)
        .filter(labels::contains)
        .min(Comparator.comparing(labels::indexOf))
        .orElse(null);
  }

  /** The bars that hold now and would not after {@code event}. The trial is left as it was. */
  public static List<LiftedBar> liftedBy(Trial trial, Event event) {
    Fact fact = event.fact();
    boolean changesEvidence =
        fact instanceof Fact.ProtocolAmended
            || (fact instanceof Fact.OfPatient && !(fact instanceof Fact.Admitted));
    if (!changesEvidence || trial.state() == TrialState.CLOSED) {
      return List.of();
    }
    Decision before = trial.decision();
    if (before.regimens().stream().allMatch(regimen -> on(regimen) == null)) {
      return List.of();
    }
    Decision after = trial.decisionAfter(event);
    List<LiftedBar> lifted = new ArrayList<>();
    for (Figures was : before.regimens()) {
      String bar = first(REVIEWED, was);
      if (bar != null
          && after.regimens().stream()
              .anyMatch(is -> is.id().equals(was.id()) && first(REVIEWED, is) == null)) {
        lifted.add(new LiftedBar(bar, was.id()));
      }
    }
    if (stopsForSafety(trial, before) && after.action() != Action.STOP) {
      lifted.add(STOP);
    }
    return lifted;
  }

  /** A stop is for futility only if a futile regimen is in the way and the current one is safe. */
  private static boolean stopsForSafety(Trial trial, Decision decision) {
    Cohort latest = trial.roster().latestCohort();
    return decision.action() == Action.STOP
        && latest != null
        && (on(decision.regimens().get(trial.protocol().indexOf(latest.regimen()))) != null
            || decision.regimens().stream().noneMatch(one -> one.barredBy().contains(Bar.FUTILE)));
  }
}
