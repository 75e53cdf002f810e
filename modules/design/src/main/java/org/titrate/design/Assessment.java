package org.titrate.design;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One look at the evidence: computes every figure, asks the rules, and explains their answer. */
final class Assessment {
  private static final List<Bar> INADMISSIBLE =
      List.of(Bar.UNSAFE, Bar.FUTILE, Bar.ABOVE_UNSAFE, Bar.WITHDRAWN);
  private static final List<Bar> PASSED_OVER = List.of(Bar.SKIP, Bar.INCOHERENT);

  private record Reading(
      int known,
      int events,
      double estimate,
      @Nullable Double tail,
      @Nullable Double limit,
      boolean breached) {

    static Reading of(EndpointModel endpoint, int regimen, int yes, int no, boolean terminal) {
      int known = yes + no;
      double estimate = endpoint.estimate(regimen, known, yes);
      if (!endpoint.constrained()) {
        return new Reading(known, yes, estimate, null, null, false);
      }
      double tail = endpoint.tail(regimen, known, yes);
      double limit = endpoint.limit(known, terminal);
      return new Reading(known, yes, estimate, tail, limit, endpoint.breaches(tail, limit));
    }
  }

  private final Design design;
  private final Evidence evidence;
  private final Choice choice;
  private final Reading[] toxicity;
  private final Reading[] efficacy;

  private Assessment(Design design, Evidence evidence, Exclusions exclusions, boolean terminal) {
    this.design = design;
    this.evidence = evidence;
    choice = new Choice(design, exclusions);
    toxicity = new Reading[evidence.regimens()];
    efficacy = new Reading[evidence.regimens()];
    boolean counted = design.countsEfficacyAfterToxicity();
    for (int i = 0; i < toxicity.length; i++) {
      int toxic = evidence.withToxicity(i, Outcome.YES);
      int spared = evidence.withToxicity(i, Outcome.NO);
      int responded = evidence.withEfficacy(i, Outcome.YES, counted);
      int failed = evidence.withEfficacy(i, Outcome.NO, counted);
      toxicity[i] = Reading.of(design.toxicity(), i, toxic, spared, terminal);
      efficacy[i] = Reading.of(design.efficacy(), i, responded, failed, terminal);
      choice.tradeOff(i, tradeOff(i));
      choice.unsafe(i, toxicity[i].breached());
      choice.futile(i, efficacy[i].breached());
      if (toxicity[i].known() > 0) {
        choice.tried(i);
      }
    }
  }

  static Decision decide(Design design, Evidence evidence, Exclusions exclusions) {
    int toxicityPending = 0;
    int efficacyPending = 0;
    int known = 0;
    for (int i = 0; i < evidence.regimens(); i++) {
      toxicityPending += evidence.withToxicity(i, Outcome.PENDING);
      efficacyPending +=
          evidence.withEfficacy(i, Outcome.PENDING, design.countsEfficacyAfterToxicity());
      known += evidence.withToxicity(i, Outcome.YES) + evidence.withToxicity(i, Outcome.NO);
    }
    if (known + toxicityPending < design.maxPatients()) {
      return new Assessment(design, evidence, exclusions, false).next(toxicityPending);
    }
    if (toxicityPending + efficacyPending == 0) {
      return conclude(design, evidence, exclusions);
    }
    return new Assessment(design, evidence, exclusions, false)
        .explained(Action.WAIT, Reasons.lastOutcomes(toxicityPending, efficacyPending));
  }

  static Decision conclude(Design design, Evidence evidence, Exclusions exclusions) {
    return new Assessment(design, evidence, exclusions, design.rules().terminalLimits()).last();
  }

  static Set<Bar> barsOnAllocating(
      Design design, Evidence evidence, Exclusions exclusions, int regimen) {
    Choice choice = new Assessment(design, evidence, exclusions, false).choice;
    choice.allocate(evidence.currentRegimen(), evidence.currentToxicities());
    Set<Bar> bars = EnumSet.allOf(Bar.class);
    bars.removeIf(bar -> !choice.bars(bar, regimen));
    return bars;
  }

  private Decision next(int toxicityPending) {
    choice.exclude();
    if (toxicityPending > 0 && choice.admissible() != 0) {
      return explained(Action.WAIT, Reasons.toxicityPending(toxicityPending));
    }
    Choice.Ground ground = choice.allocate(evidence.currentRegimen(), evidence.currentToxicities());
    choice.checkSafe();
    String reason = new Reasons(design, choice).allocation(ground, evidence);
    return explained(choice.first() == Choice.NONE ? Action.STOP : Action.ALLOCATE, reason);
  }

  private Decision last() {
    long enough = 0;
    for (int i = 0; i < toxicity.length; i++) {
      enough |= (tooFew(i) ? 0L : 1L) << i;
    }
    choice.recommend(enough);
    choice.checkSafe();
    Action action = choice.first() == Choice.NONE ? Action.STOP : Action.RECOMMEND;
    List<Figures> figures = new ArrayList<>();
    for (int i = 0; i < toxicity.length; i++) {
      List<Bar> bars = holding(INADMISSIBLE, i);
      figures.add(figures(i, bars.isEmpty() && tooFew(i) ? List.of(Bar.TOO_FEW_PATIENTS) : bars));
    }
    String reason = new Reasons(design, choice).recommendation(figures);
    return new Decision(action, probabilities(), reason, figures);
  }

  private Decision explained(Action action, String reason) {
    List<Figures> figures = new ArrayList<>();
    for (int i = 0; i < toxicity.length; i++) {
      List<Bar> bars = holding(INADMISSIBLE, i);
      boolean passedOver = bars.isEmpty() && action != Action.WAIT && i != choice.first();
      figures.add(figures(i, passedOver ? holding(PASSED_OVER, i) : bars));
    }
    return new Decision(
        action, action == Action.WAIT ? Map.of() : probabilities(), reason, figures);
  }

  private Map<String, Double> probabilities() {
    Map<String, Double> chances = new LinkedHashMap<>();
    if (choice.first() != Choice.NONE) {
      chances.put(design.regimens().get(choice.first()), choice.firstProbability());
    }
    if (choice.second() != Choice.NONE) {
      chances.put(design.regimens().get(choice.second()), 1 - choice.firstProbability());
    }
    return chances;
  }

  private List<Bar> holding(List<Bar> bars, int regimen) {
    List<Bar> holding = new ArrayList<>(0);
    for (Bar bar : bars) {
      if (choice.bars(bar, regimen)) {
        holding.add(bar);
      }
    }
    return holding;
  }

  private boolean tooFew(int regimen) {
    return toxicity[regimen].known() < design.rules().finalMinPatients();
  }

  private double tradeOff(int regimen) {
    Reading t = toxicity[regimen];
    Reading e = efficacy[regimen];
    return design
        .criterion()
        .at(
            design.toxicity().yes(regimen, t.events()),
            design.toxicity().no(regimen, t.known(), t.events()),
            design.efficacy().yes(regimen, e.events()),
            design.efficacy().no(regimen, e.known(), e.events()));
  }

  private Figures figures(int regimen, List<Bar> bars) {
    Reading t = toxicity[regimen];
    Reading e = efficacy[regimen];
    return new Figures(
        design.regimens().get(regimen),
        t.known(),
        t.events(),
        e.known(),
        e.events(),
        t.estimate(),
        e.estimate(),
        tradeOff(regimen),
        bars,
        t.tail(),
        t.limit(),
        e.tail(),
        e.limit());
  }
}
