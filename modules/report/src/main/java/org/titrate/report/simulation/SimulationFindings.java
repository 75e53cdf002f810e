package org.titrate.report.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults.InScenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.study.StudyResults;

/** What a reviewer should be told of one simulated design, in sentences. */
record SimulationFindings(StudyResults study, int design) {
  /** The least share, in percent, that is not printed as zero. */
  private static final double SOMETIMES = 0.05;

  private static final double OFTEN = 10;
  private static final double MOSTLY = 50;

  /** What the simulation left out, then the dangers of every design. */
  static List<String> dangers(StudyResults study) {
    List<String> all = new ArrayList<>(study.caveats());
    for (int design = 0; design < study.designs().size(); design++) {
      all.addAll(new SimulationFindings(study, design).dangers());
    }
    return all;
  }

  /** What the scenarios' best regimen is called: "optimal", or "MTD" if no design uses efficacy. */
  static String standing(StudyResults study, Scenario scenario, int regimen) {
    return standing(study.seeksMtd(), scenario, regimen);
  }

  static String standing(boolean seeksMtd, Scenario scenario, int regimen) {
    if (Objects.equals(scenario.optimal(), regimen)) {
      return seeksMtd ? "MTD" : "optimal";
    }
    return scenario.correct().contains(regimen) ? "correct" : "";
  }

  static String best(StudyResults study) {
    return study.seeksMtd() ? "the MTD" : "the optimal regimen";
  }

  /** Its score, and the scenarios that a reviewer will ask about. */
  String summary() {
    boolean otherAim = !rules().usesEfficacy() && !study.seeksMtd();
    return study.designs().get(design)
        + optimal()
        + stopping()
        + overdosing()
        + (otherAim
            ? " It seeks the MTD and ignores efficacy, so it does not aim at the optimal regimen."
            : "");
  }

  /** Whether it leaps, often selects a toxic dose, or rarely stops where nothing works. */
  List<String> dangers() {
    String name = study.designs().get(design);
    List<String> dangers = new ArrayList<>();
    List<InScenario> leaping =
        highestFirst(Measure.LEAPS, in -> value(Measure.LEAPS, in) >= SOMETIMES);
    if (!leaping.isEmpty()) {
      dangers.add(
          name
              + " leaps: it gives an untried dose above one on which most patients had a DLT, in "
              + shares(Measure.LEAPS, leaping)
              + ". To prevent this, set safeguards.ceiling to 0.5.");
    }
    Measure toxic = Measure.SELECTED_ABOVE_BOUND;
    List<InScenario> overdosing = highestFirst(toxic, in -> value(toxic, in) >= OFTEN);
    if (!overdosing.isEmpty()) {
      dangers.add(
          name
              + " often selects a dose whose true DLT rate is above "
              + Format.brief(100 * study.settings().toxicityBound())
              + "%: in "
              + shares(toxic, overdosing)
              + ". A stricter safeguards.eliminate makes this rarer.");
    }
    List<InScenario> goingOn =
        new ArrayList<>(
            highestFirst(
                Measure.STOPPED,
                in -> nothingWorks(in.scenario()) && value(Measure.STOPPED, in) < MOSTLY));
    Collections.reverse(goingOn);
    if (!goingOn.isEmpty()) {
      boolean futile =
          Collections.min(goingOn.get(0).scenario().toxicity()) <= study.settings().toxicityBound();
      dangers.add(
          name
              + " rarely stops where no dose is "
              + (rules().usesEfficacy() ? "both safe and effective" : "safe")
              + ": it selects none in "
              + shares(Measure.STOPPED, goingOn)
              + ". Consider a stricter "
              + (futile ? "safeguards.minResponseRate." : "safeguards.eliminate."));
    }
    return dangers;
  }

  private boolean nothingWorks(Scenario scenario) {
    SimulationSettings bounds = study.settings();
    return !scenario.hasAnswer()
        && IntStream.range(0, scenario.size())
            .noneMatch(
                i ->
                    scenario.toxicity().get(i) <= bounds.toxicityBound()
                        && (!rules().usesEfficacy()
                            || scenario.efficacy().get(i) >= bounds.efficacyBound()));
  }

  private String optimal() {
    Estimate score = study.results().geometricMeanOptimal(design);
    if (score == null) {
      return ": no scenario names " + best(study) + ".";
    }
    List<InScenario> named = highestFirst(Measure.OPTIMAL, in -> in.scenario().optimal() != null);
    String selects = " selects " + best(study) + " in " + Estimates.percent(score) + " of trials";
    if (named.size() == 1) {
      return selects + ".";
    }
    InScenario worst = named.get(named.size() - 1);
    return "%s (geometric mean of %s scenarios), and least often in scenario %s (%s)."
        .formatted(selects, named.size(), name(worst), percent(Measure.OPTIMAL, worst));
  }

  /** Beside scenarios that name right answers, one that names none is one to stop in. */
  private String stopping() {
    List<String> shares =
        study.scenarios().stream()
            .filter(in -> !in.scenario().hasAnswer())
            .map(in -> percent(Measure.STOPPED, in) + " (scenario " + name(in) + ")")
            .toList();
    return shares.isEmpty() || shares.size() == study.scenarios().size()
        ? ""
        : " Where no regimen is named as correct, it selects none in " + Format.list(shares) + ".";
  }

  private String overdosing() {
    InScenario worst = highestFirst(Measure.ABOVE_BOUND, in -> true).get(0);
    double patients = value(Measure.ABOVE_BOUND, worst);
    if (patients == 0) {
      return " It overdoses no patient.";
    }
    String mean = Format.fixed(patients, 1) + " patients a trial.";
    return study.scenarios().size() == 1
        ? " It overdoses " + mean
        : " Overdosing is worst in scenario " + name(worst) + ", at " + mean;
  }

  /** The first scenario's share, and the names of the rest. */
  private String shares(Measure measure, List<InScenario> scenarios) {
    List<String> others = scenarios.stream().skip(1).map(SimulationFindings::name).toList();
    return percent(measure, scenarios.get(0))
        + " of trials in scenario "
        + name(scenarios.get(0))
        + (others.isEmpty() ? "" : " (see also " + Format.list(others) + ")");
  }

  /** A name of several words is quoted, or it would run into the sentence. */
  private static String name(InScenario in) {
    String name = in.scenario().name();
    return name.contains(" ") ? '"' + name + '"' : name;
  }

  private List<InScenario> highestFirst(Measure measure, Predicate<InScenario> wanted) {
    return study.scenarios().stream()
        .filter(wanted)
        .sorted(Comparator.comparingDouble(in -> -value(measure, in)))
        .toList();
  }

  private String percent(Measure measure, InScenario in) {
    return Format.fixed(value(measure, in), 1) + "%";
  }

  private double value(Measure measure, InScenario in) {
    return requireNonNull(measure.of(in.designs().get(design))).value();
  }

  private SafeguardedDesign rules() {
    return study.protocols().get(design).trialDesign();
  }
}
