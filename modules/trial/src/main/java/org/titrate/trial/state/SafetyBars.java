package org.titrate.trial.state;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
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

  /**
   * The other safety bars only follow from these, or come and go in the ordinary course of a trial.
   */
  private static final Set<Bar> REVIEWED = EnumSet.of(Bar.UNSAFE, Bar.ELIMINATED);

  private static final LiftedBar STOP = new LiftedBar("design-stop", null);

  private SafetyBars() {}

  /** The label of the gravest safety bar on the regimen, if it has one. */
  public static @Nullable String on(Figures regimen) {
    String own = first(REVIEWED::contains, regimen);
    return own != null ? own : first(Bar::forSafety, regimen);
  }

  private static @Nullable String first(Predicate<Bar> wanted, Figures regimen) {
    for (Bar bar : regimen.barredBy()) {
      if (wanted.test(bar)) {
        return bar.label();
      }
    }
    return null;
  }

  /** The bars that hold now and would not after {@code event}. The trial is left as it was. */
  public static List<LiftedBar> liftedBy(Trial trial, Event event) {
    Fact fact = event.fact();
    boolean changesEvidence =
        fact instanceof Fact.ProtocolAmended
            || (fact instanceof Fact.OfPatient && !(fact instanceof Fact.Admitted));
    if (changesEvidence) {
      return lifted(trial, () -> trial.decisionAfter(event));
    }
    boolean seen =
        fact instanceof Fact.SafetyReviewed reviewed && reviewed.version() == trial.version();
    return seen || trial.version() == 0 ? List.of() : liftedByFollowUp(trial, event.recordedAt());
  }

  /** The bars that held at the latest event, and that follow-up alone has lifted by then. */
  static List<LiftedBar> liftedByFollowUp(Trial trial, Instant at) {
    return trial.protocol().trialDesign().usesFollowUp() && at.isAfter(trial.recordedAt())
        ? lifted(trial, () -> trial.roster().decide(at))
        : List.of();
  }

  private static List<LiftedBar> lifted(Trial trial, Supplier<Decision> next) {
    Decision before = trial.decision();
    if (trial.state() == TrialState.CLOSED
        || before.regimens().stream().allMatch(regimen -> on(regimen) == null)) {
      return List.of();
    }
    Decision after = next.get();
    List<LiftedBar> lifted = new ArrayList<>();
    for (Figures was : before.regimens()) {
      String bar = first(REVIEWED::contains, was);
      if (bar != null
          && after.regimens().stream()
              .anyMatch(is -> is.id().equals(was.id()) && first(REVIEWED::contains, is) == null)) {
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
