package org.titrate.simulation.pathways;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.simulation.pathways.PathwayConcern.Kind;

/** Reads a decision as a committee would: by the plain counts, whatever the model believes. */
final class PathwayChecks {
  private static final int ALARMING_TOXICITIES = 3;

  private final SafeguardedDesign design;
  private final TrialHistory history;
  private final Decision decision;
  private final Counts counts;
  private final List<PathwayConcern> concerns = new ArrayList<>();

  private PathwayChecks(SafeguardedDesign design, TrialHistory history, Decision decision) {
    this.design = design;
    this.history = history;
    this.decision = decision;
    counts = design.counts(history);
  }

  static List<PathwayConcern> of(
      SafeguardedDesign design, TrialHistory history, Decision decision) {
    PathwayChecks checks = new PathwayChecks(design, history, decision);
    if (decision.action() == Action.STOP) {
      checks.stop();
    }
    decision.probabilities().keySet().forEach(id -> checks.named(design.regimens().indexOf(id)));
    return checks.concerns.stream().sorted(Comparator.comparing(PathwayConcern::kind)).toList();
  }

  private void named(int regimen) {
    if (alarming(regimen)) {
      add(Kind.TREATS_ON, regimen, "after " + dlts(regimen, ""));
    }
    int toxic = first(i -> above(regimen, i) && alarming(i));
    if (toxic >= 0) {
      add(Kind.GOES_ABOVE, regimen, "after " + dlts(toxic, "the less toxic "));
    }
    if (barred(regimen, Bar.UNSAFE) || barred(regimen, Bar.ABOVE_UNSAFE)) {
      add(Kind.UNSAFE, regimen, "although its own safety constraint bars it");
    } else if (barred(regimen, Bar.FUTILE)) {
      add(Kind.FUTILE, regimen, "although its own futility constraint bars it");
    }
    if (decision.action() == Action.ALLOCATE) {
      allocation(regimen);
    } else if (counts.patients(regimen) == 0) {
      add(Kind.UNTRIED, regimen, "although nobody received it");
    } else if (design.usesEfficacy()
        && history.patients().stream()
            .noneMatch(one -> one.regimen() == regimen && one.efficacy() == Outcome.YES)) {
      add(
          Kind.NO_RESPONSE,
          regimen,
          "with no response seen in its "
              + DesignText.count(counts.toxicityKnown(regimen), "patient"));
    }
  }

  private void allocation(int regimen) {
    List<PatientOutcome> latest = history.latestCohort(one -> !one.pending());
    if (!latest.isEmpty()) {
      int from = latest.get(0).assigned();
      if (above(regimen, from)
          && latest.stream().anyMatch(PatientOutcome::toxic)
          && counts.toxicities(from) > 0
          && 3 * counts.toxicities(from) >= counts.toxicityKnown(from)) {
        add(Kind.ESCALATES, regimen, "straight after " + dlts(from, ""));
      }
      int passed =
          first(
              i ->
                  above(regimen, i)
                      && above(i, from)
                      && !barred(i, Bar.FUTILE)
                      && !barred(i, Bar.WITHDRAWN));
      if (passed >= 0) {
        add(Kind.JUMP, regimen, "straight after " + id(from) + ", jumping over " + id(passed));
      }
    }
    int toxic = first(i -> above(regimen, i) && 2 * counts.toxicities(i) > counts.toxicityKnown(i));
    if (toxic >= 0 && counts.patients(regimen) == 0) {
      add(
          Kind.LEAP,
          regimen,
          "for the first time, a leap above "
              + id(toxic)
              + " where "
              + counts.toxicities(toxic)
              + " of "
              + counts.toxicityKnown(toxic)
              + " had a DLT");
    }
    int skipped = first(i -> above(regimen, i) && untried(i) && !belowStart(i));
    if (skipped >= 0 && counts.patients(regimen) == 0) {
      add(Kind.SKIPS, regimen, "while the less toxic " + id(skipped) + " is untried");
    }
  }

  private void stop() {
    int untried = first(i -> untried(i) && !belowStart(i));
    if (untried >= 0 && first(i -> counts.toxicities(i) > 0) < 0) {
      concerns.add(
          new PathwayConcern(
              Kind.STOPS_EARLY, "stops with no DLT seen and " + id(untried) + " untried"));
    }
  }

  private void add(Kind kind, int regimen, String circumstance) {
    String verb =
        decision.action() == Action.RECOMMEND
            ? "recommends "
            : decision.probabilities().size() > 1 ? "may give " : "gives ";
    concerns.add(new PathwayConcern(kind, verb + id(regimen) + " " + circumstance));
  }

  private String dlts(int regimen, String which) {
    return DesignText.count(counts.toxicities(regimen), "DLT")
        + " in "
        + DesignText.count(counts.toxicityKnown(regimen), "patient")
        + " on "
        + which
        + id(regimen);
  }

  private boolean alarming(int regimen) {
    return counts.toxicities(regimen) >= ALARMING_TOXICITIES
        && 2 * counts.toxicities(regimen) > counts.toxicityKnown(regimen);
  }

  private boolean untried(int regimen) {
    return counts.patients(regimen) == 0 && !barred(regimen, Bar.WITHDRAWN);
  }

  private boolean belowStart(int regimen) {
    String start = design.safeguards().start();
    return start != null && above(design.regimens().indexOf(start), regimen);
  }

  private boolean barred(int regimen, Bar bar) {
    return regimen < decision.regimens().size()
        && decision.regimens().get(regimen).barredBy().contains(bar);
  }

  private boolean above(int a, int b) {
    return design.plan().ordering().moreToxic(a, b);
  }

  private int first(IntPredicate test) {
    return IntStream.range(0, design.regimens().size()).filter(test).findFirst().orElse(-1);
  }

  private String id(int regimen) {
    return design.regimens().get(regimen);
  }
}
