package org.titrate.design;

import org.titrate.design.math.TradeOff;

/**
 * A design's decisions without their explanation, for simulation: it follows one trial at a time,
 * and allocates no memory. It runs the same rules as {@link Design#decide}.
 *
 * <p>The caller says what becomes known, decides whose efficacy counts and when the trial is
 * complete, and never asks while a toxicity outcome is pending. Not thread-safe: give each thread
 * its own {@link #another()}.
 */
public final class Decider {
  /** Why no regimen was chosen. */
  public enum Stop {
    /** Every regimen is unsafe, or above an unsafe one. */
    UNSAFE,
    /** Every regimen is futile. */
    FUTILE,
    /** Some regimens are barred for safety, and the rest are futile. */
    UNSAFE_OR_FUTILE,
    /** A regimen is admissible, but skipping, coherence or too few patients rule it out. */
    OUT_OF_REACH
  }

  private record Boundaries(Boundary safety, Boundary futility) {
    static Boundaries of(Design design, boolean terminal) {
      int size = design.regimens().size();
      return new Boundaries(
          new Boundary(design.toxicity(), terminal, size, design.maxPatients()),
          new Boundary(design.efficacy(), terminal, size, design.maxPatients()));
    }
  }

  /** One regimen's counts, and the parts of its trade-off. */
  private static final class Arm {
    int toxicityKnown;
    int toxicities;
    int efficacyKnown;
    int responses;
    double risk;
    double offset;
    double shortfall;

    void copy(Arm other) {
      toxicityKnown = other.toxicityKnown;
      toxicities = other.toxicities;
      efficacyKnown = other.efficacyKnown;
      responses = other.responses;
      risk = other.risk;
      offset = other.offset;
      shortfall = other.shortfall;
    }
  }

  private final Design design;
  private final EndpointModel toxicity;
  private final EndpointModel efficacy;
  private final TradeOff tradeOff;
  private final Boundaries running;
  private final Boundaries last;
  private final Choice start;
  private final Choice choice;
  private final Arm[] arms;
  private final Arm[] untried;
  private int current = Choice.NONE;
  private int currentToxicities;

  static Decider of(Design design) {
    Boundaries running = Boundaries.of(design, false);
    return new Decider(
        design,
        Design.NO_EXCLUSIONS,
        running,
        design.rules().terminalLimits() ? Boundaries.of(design, true) : running);
  }

  private Decider(Design design, Exclusions exclusions, Boundaries running, Boundaries last) {
    this.design = design;
    this.running = running;
    this.last = last;
    toxicity = design.toxicity();
    efficacy = design.efficacy();
    tradeOff = design.criterion();
    int size = design.regimens().size();
    arms = new Arm[size];
    untried = new Arm[size];
    choice = new Choice(design, exclusions);
    for (int i = 0; i < size; i++) {
      arms[i] = new Arm();
      weighToxicity(i, arms[i]);
      weighEfficacy(i, arms[i]);
      untried[i] = new Arm();
      untried[i].copy(arms[i]);
    }
    judge(running);
    start = new Choice(design, exclusions);
    start.copy(choice);
  }

  /** Returns a decider at the start of a trial that shares this one's tables; thread-safe. */
  public Decider another() {
    return another(Design.NO_EXCLUSIONS);
  }

  /** As {@link #another()}, but it asks these exclusions at each decision. */
  public Decider another(Exclusions exclusions) {
    return new Decider(design, exclusions, running, last);
  }

  /** Forgets every patient, to begin a new trial. */
  public void reset() {
    for (int i = 0; i < arms.length; i++) {
      arms[i].copy(untried[i]);
    }
    current = Choice.NONE;
    choice.copy(start);
  }

  /**
   * Adds the toxicity outcomes of a cohort, which becomes the current one.
   *
   * @param patients at least 1, and within the design's sample size in all
   */
  public void addToxicity(int regimen, int patients, int withToxicity) {
    Arm arm = arms[regimen];
    int known = arm.toxicityKnown += patients;
    int events = arm.toxicities += withToxicity;
    current = regimen;
    currentToxicities = withToxicity;
    choice.tried(regimen);
    choice.unsafe(regimen, running.safety().breached(regimen, known, events));
    weighToxicity(regimen, arm);
  }

  /** Adds the efficacy outcomes of patients whose efficacy counts. */
  public void addEfficacy(int regimen, int patients, int withResponse) {
    Arm arm = arms[regimen];
    int known = arm.efficacyKnown += patients;
    int events = arm.responses += withResponse;
    choice.futile(regimen, running.futility().breached(regimen, known, events));
    weighEfficacy(regimen, arm);
  }

  /** Returns the best regimen for the next cohort, or -1 to stop. */
  public int allocate() {
    choice.allocate(current, currentToxicities);
    choice.checkSafe();
    return choice.first();
  }

  /** Returns the other regimen in the draw of the last {@link #allocate()}, or -1 if none. */
  public int runnerUp() {
    return choice.second();
  }

  /** Returns the chance of the regimen that the last {@link #allocate()} returned. */
  public double probability() {
    return choice.firstProbability();
  }

  /** Ends the trial, until {@link #reset()}: returns the regimen to recommend, or -1 if none. */
  public int recommend() {
    if (design.rules().terminalLimits()) {
      judge(last);
    }
    long enough = 0;
    for (int i = 0; i < arms.length; i++) {
      enough |= (arms[i].toxicityKnown >= design.rules().finalMinPatients() ? 1L : 0L) << i;
    }
    choice.recommend(enough);
    choice.checkSafe();
    return choice.first();
  }

  /** Returns whether so many toxicities make a regimen unsafe, during the trial or at its end. */
  public boolean unsafeAt(int regimen, int patients, int toxicities, boolean atEnd) {
    return (atEnd ? last : running).safety().breached(regimen, patients, toxicities);
  }

  /** Returns whether so few responses make a regimen futile, during the trial or at its end. */
  public boolean futileAt(int regimen, int patients, int responses, boolean atEnd) {
    return (atEnd ? last : running).futility().breached(regimen, patients, responses);
  }

  /** Returns why the last answer was -1. */
  public Stop stop() {
    if (choice.admissible() != 0) {
      return Stop.OUT_OF_REACH;
    }
    if (choice.noneSafe()) {
      return Stop.UNSAFE;
    }
    return choice.allFutile() ? Stop.FUTILE : Stop.UNSAFE_OR_FUTILE;
  }

  private void judge(Boundaries limits) {
    for (int i = 0; i < arms.length; i++) {
      choice.unsafe(i, limits.safety().breached(i, arms[i].toxicityKnown, arms[i].toxicities));
      choice.futile(i, limits.futility().breached(i, arms[i].efficacyKnown, arms[i].responses));
    }
  }

  private void weighToxicity(int regimen, Arm arm) {
    double yes = toxicity.yes(regimen, arm.toxicities);
    double no = toxicity.no(regimen, arm.toxicityKnown, arm.toxicities);
    arm.risk = TradeOff.risk(yes, no);
    arm.offset = tradeOff.offset(yes, no);
    choice.tradeOff(regimen, TradeOff.of(arm.risk, arm.shortfall, arm.offset));
  }

  private void weighEfficacy(int regimen, Arm arm) {
    double yes = efficacy.yes(regimen, arm.responses);
    arm.shortfall = tradeOff.shortfall(yes, efficacy.no(regimen, arm.efficacyKnown, arm.responses));
    choice.tradeOff(regimen, TradeOff.of(arm.risk, arm.shortfall, arm.offset));
  }
}
