package org.titrate.designs.we;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Bar;
import org.titrate.design.Constraint;
import org.titrate.design.Decider;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Evidence;
import org.titrate.design.Figures;
import org.titrate.design.Interval;
import org.titrate.design.Outcome;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.Contour;
import org.titrate.design.api.CountRule;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.fastpath.FastPath;
import org.titrate.design.math.Cutoffs;
import org.titrate.design.math.RegimenSets;

/** WE and WE(R) behind the interface of every design. */
public final class WeDesign extends AbstractDesign {
  private final Design design;
  // Made when first simulated; it holds the tables that every thread's decider shares.
  private @Nullable Decider prototype;
  private @Nullable WeTables tables;

  public WeDesign(Design design) {
    super(
        planOf(design),
        design.countsEfficacyAfterToxicity() ? EfficacyUse.ALL : EfficacyUse.WITHOUT_TOXICITY);
    this.design = design;
  }

  private static Plan planOf(Design design) {
    long withdrawn = 0;
    for (int i = 0; i < design.regimens().size(); i++) {
      withdrawn |= RegimenSets.when(design.withdrawn().contains(design.regimens().get(i)), i);
    }
    return new Plan(
        design.regimens(),
        design.ordering(),
        withdrawn,
        design.maxPatients(),
        design.cohortSize(),
        0);
  }

  /** The settings, for calibration. */
  public Design design() {
    return design;
  }

  @Override
  public Decision next(TrialHistory history, Counts counts, Restrictions restrictions) {
    return design.decide(evidence(history), new WeExclusions(counts, restrictions));
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    return design.conclude(evidence(history), new WeExclusions(counts, restrictions));
  }

  @Override
  public Set<Bar> barsOnAllocating(
      TrialHistory history, Counts counts, Restrictions restrictions, int regimen) {
    return design.barsOnAllocating(
        evidence(history), regimen, new WeExclusions(counts, restrictions));
  }

  @Override
  public boolean closedToJoining(Counts counts, int regimen, int cohortToxicities) {
    return cohortToxicities >= design.coherenceThreshold();
  }

  @Override
  public List<Interval> toxicityIntervals(TrialHistory history, Counts counts) {
    Evidence evidence = evidence(history);
    return regimens().mapToObj(i -> design.toxicityInterval(evidence, i)).toList();
  }

  @Override
  public List<Interval> efficacyIntervals(TrialHistory history, Counts counts) {
    Evidence evidence = evidence(history);
    return regimens().mapToObj(i -> design.efficacyInterval(evidence, i)).toList();
  }

  @Override
  public List<DesignColumn> columns() {
    List<DesignColumn> columns = new ArrayList<>();
    columns.add(
        new DesignColumn(
            "tradeOff",
            "Trade-off",
            "How far the two estimates are from the target; lower is better.",
            false,
            (decision, regimen) -> decision.regimens().get(regimen).tradeOff()));
    if (design.safety().isPresent()) {
      columns.add(
          chance(
              "overdoseProbability",
              "Chance of overdose",
              "The chance that the DLT rate is above the safety threshold.",
              Figures::overdoseProbability));
      columns.add(
          chance(
              "safetyLimit",
              "Unsafe if above",
              "The highest chance of overdose that is allowed with this many patients.",
              Figures::safetyLimit));
    }
    if (design.futility().isPresent()) {
      columns.add(
          chance(
              "efficacyProbability",
              "Chance of efficacy",
              "The chance that the response rate is above the futility threshold.",
              Figures::efficacyProbability));
      columns.add(
          chance(
              "futilityLimit",
              "Futile if below",
              "The lowest chance of efficacy that is allowed with this many patients.",
              Figures::futilityLimit));
    }
    return columns;
  }

  private static DesignColumn chance(
      String key, String heading, String help, Function<Figures, @Nullable Double> figure) {
    return new DesignColumn(
        key, heading, help, true, (decision, i) -> figure.apply(decision.regimens().get(i)));
  }

  @Override
  public Optional<Contour> contour() {
    return Optional.of(
        new Contour(
            design.targetToxicity(),
            design.targetEfficacy(),
            design::tradeOff,
            design.safety().map(Constraint::threshold).orElse(null),
            design.futility().map(Constraint::threshold).orElse(null)));
  }

  @Override
  public List<CountRule> countRules() {
    List<CountRule> rules = new ArrayList<>();
    if (design.safety().isPresent()) {
      regimens().forEach(i -> rules.add(new CountRule("Unsafe", i, true, cutoffs(i, true))));
    }
    if (design.futility().isPresent()) {
      regimens().forEach(i -> rules.add(new CountRule("Futile", i, false, cutoffs(i, false))));
    }
    return rules;
  }

  private Cutoffs cutoffs(int regimen, boolean onToxicity) {
    Decider decider = prototype();
    return new Cutoffs(
        0,
        (patients, events) ->
            onToxicity
                ? decider.unsafeAt(regimen, patients, events, false)
                : decider.futileAt(regimen, patients, patients - events, false));
  }

  @Override
  public List<String> inWords() {
    return WeDescription.sentences(design);
  }

  @Override
  public List<DesignWarning> warnings() {
    return WeDescription.warnings(design);
  }

  @Override
  public FastPath fastPath(Counts counts, Restrictions restrictions) {
    FastPath general =
        new WeFastPath(prototype(), counts, restrictions, design.countsEfficacyAfterToxicity());
    if (!WeTables.fit(design)) {
      return general;
    }
    FastPath tabled = new WeTabledPath(design, plan, tables(restrictions));
    return trial -> trial.efficacyLag() < 0 ? general.run(trial) : tabled.run(trial);
  }

  private synchronized WeTables tables(Restrictions restrictions) {
    if (tables == null || !tables.restrictions.equals(restrictions)) {
      tables = new WeTables(design, prototype(), restrictions);
    }
    return tables;
  }

  private synchronized Decider prototype() {
    if (prototype == null) {
      prototype = design.decider();
    }
    return prototype;
  }

  /** The history as WE counts it, with the cohort that coherence is judged against. */
  public Evidence evidence(TrialHistory history) {
    Evidence evidence = design.noEvidence();
    history.forEachGroup(
        (one, size) -> evidence.add(one.regimen(), one.toxicity(), one.efficacy(), size));
    List<PatientOutcome> known = history.latestCohort(patient -> !patient.pending());
    if (!known.isEmpty()) {
      int toxicities = (int) known.stream().filter(one -> one.toxicity() == Outcome.YES).count();
      int[] received = known.stream().mapToInt(PatientOutcome::regimen).toArray();
      evidence.current(
          design.currentRegimen(known.get(0).assigned(), toxicities, received), toxicities);
    }
    return evidence;
  }

  private IntStream regimens() {
    return IntStream.range(0, plan.size());
  }
}
