package org.titrate.designs.threeplusthree;

import org.titrate.design.api.Counts;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/** The 3+3 rules on any counts, tidy or not, for live and simulated trials alike. Immutable. */
final class ThreePlusThreeRules {
  static final int FIRST_STAGE = 3;
  static final int SECOND_STAGE = 6;
  static final int TOO_MANY = 2;

  /** What comes next, and why. */
  enum Ground {
    /** No dose is left. */
    NONE_LEFT,
    /** The dose needs three patients, or six, before it can be judged. */
    FILL,
    /** The dose below is tolerated. */
    ESCALATE,
    /** The dose would be the MTD, but the protocol wants six patients on it first. */
    CONFIRM,
    /** The dose is tolerated, and no higher one can be given. */
    MTD
  }

  /** The dose is -1 if none is left. */
  record NextStep(Ground ground, int dose) {}

  private final Plan plan;
  private final boolean deescalate;

  ThreePlusThreeRules(Plan plan, boolean deescalate) {
    this.plan = plan;
    this.deescalate = deescalate;
  }

  /** The set of doses at or above one with two DLTs. */
  long eliminated(Counts counts) {
    for (int dose = 0; dose < plan.size(); dose++) {
      if (counts.toxicities(dose) >= TOO_MANY) {
        return DoseLadder.from(dose);
      }
    }
    return 0;
  }

  /** The step after at least one cohort. */
  NextStep step(Counts counts, Restrictions restrictions) {
    int current = counts.current();
    long open = plan.offered() & ~eliminated(counts) & ~restrictions.barred(counts);
    // A withdrawn dose is passed only if it gave no cause for concern.
    boolean passable =
        RegimenSets.has(open, current)
            || counts.toxicities(current) == 0
            || tolerated(counts, current);
    int higher = RegimenSets.nextAbove(plan.offered(), current);
    boolean canEscalate = passable && RegimenSets.has(open, higher);
    int dose = RegimenSets.atOrBelow(open, current);
    if (canEscalate && (tolerated(counts, current) || (dose >= 0 && tolerated(counts, dose)))) {
      return new NextStep(Ground.ESCALATE, higher);
    }
    if (dose < 0) {
      return new NextStep(Ground.NONE_LEFT, -1);
    }
    if (!tolerated(counts, dose)) {
      return new NextStep(Ground.FILL, dose);
    }
    boolean confirm = deescalate && dose < current && counts.toxicityKnown(dose) < SECOND_STAGE;
    return new NextStep(confirm ? Ground.CONFIRM : Ground.MTD, dose);
  }

  /** The MTD, or the highest tolerated dose below it that the safeguards allow, or -1. */
  int select(Counts counts, Restrictions restrictions) {
    int mtd = mtd(counts, restrictions);
    return RegimenSets.atOrBelow(tolerated(counts) & ~restrictions.barredFinal(counts), mtd);
  }

  /** The dose at which the rules, or {@code safeguards.stopAtPatients}, end the trial; else -1. */
  int mtd(Counts counts, Restrictions restrictions) {
    if (counts.current() < 0) {
      return -1;
    }
    NextStep step = step(counts, restrictions);
    return step.ground() == Ground.MTD
            || (step.dose() >= 0 && restrictions.completes(counts, step.dose()))
        ? step.dose()
        : -1;
  }

  /** The set of doses that have passed their test, and are neither eliminated nor withdrawn. */
  long tolerated(Counts counts) {
    long tolerated = 0;
    for (int dose = 0; dose < plan.size(); dose++) {
      tolerated |= RegimenSets.when(tolerated(counts, dose), dose);
    }
    return tolerated & plan.offered() & ~eliminated(counts);
  }

  private static boolean tolerated(Counts counts, int dose) {
    int patients = counts.toxicityKnown(dose);
    return patients == FIRST_STAGE
        ? counts.toxicities(dose) == 0
        : patients >= SECOND_STAGE && counts.toxicities(dose) < TOO_MANY;
  }

  /** The patients that bring a dose to three or to six; three once it has six. */
  static int cohortSize(int patients) {
    return patients >= SECOND_STAGE ? FIRST_STAGE : FIRST_STAGE - patients % FIRST_STAGE;
  }
}
