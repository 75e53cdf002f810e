package org.titrate.designs.boin;

import java.util.function.IntUnaryOperator;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Plan;
import org.titrate.design.math.RegimenSets;
import org.titrate.designs.ladder.DoseLadder;

/** Which lower dose is open to backfill, and how backfilled doses bear on escalation. Immutable. */
final class BackfillRules {
  private final BoinRules rules;
  private final Plan plan;

  BackfillRules(BoinRules rules) {
    this.rules = rules;
    plan = rules.plan();
  }

  /**
   * The highest dose below the current one that is open, or -1.
   *
   * @param lowestResponding the lowest dose on which a response has been seen, or -1
   * @param barred the set of doses that are eliminated, withdrawn or barred by a safeguard
   */
  int openDose(Counts counts, int lowestResponding, long barred) {
    int open = -1;
    for (int dose = 0; lowestResponding >= 0 && dose < counts.current(); dose++) {
      if (RegimenSets.has(plan.withdrawn(), dose)) {
        continue;
      }
      if (pooled(counts, dose, dose) == BoinMove.DE_ESCALATE
          && pooled(counts, dose, DoseLadder.oneUp(plan, dose)) == BoinMove.DE_ESCALATE) {
        break;
      }
      if (dose >= lowestResponding
          && counts.patients(dose) < plan.backfillCap()
          && !RegimenSets.has(barred, dose)) {
        open = dose;
      }
    }
    return open;
  }

  /** The highest backfilled dose whose outcomes conflict with the current dose's, or -1. */
  int conflict(Counts counts, long backfilled) {
    int current = counts.current();
    boolean escalating = pooled(counts, current, current) == BoinMove.ESCALATE;
    for (int dose = current - 1; dose >= 0; dose--) {
      if (RegimenSets.has(backfilled & plan.offered(), dose) && counts.toxicityKnown(dose) > 0) {
        BoinMove move = pooled(counts, dose, dose);
        if (move == BoinMove.DE_ESCALATE || (move == BoinMove.STAY && escalating)) {
          return dose;
        }
      }
    }
    return -1;
  }

  /** The dose to aim at, given the conflicting dose or -1. */
  int aim(Counts counts, int conflict) {
    int current = counts.current();
    BoinMove move = pooled(counts, conflict < 0 ? current : conflict, current);
    if (conflict < 0 || move != BoinMove.DE_ESCALATE) {
      return rules.aim(current, move);
    }
    for (int dose = current - 1; dose >= conflict; dose--) {
      if (RegimenSets.has(plan.offered(), dose)
          && pooled(counts, conflict, dose) != BoinMove.DE_ESCALATE) {
        return dose;
      }
    }
    return DoseLadder.oneDown(plan, conflict);
  }

  /** What the evaluated patients on a run of doses say together. */
  BoinMove pooled(Counts counts, int from, int to) {
    return rules
        .boundaries()
        .move(sum(counts::toxicityKnown, from, to), sum(counts::toxicities, from, to));
  }

  /** Sums a count over a run of doses, but for withdrawn ones before the last. */
  int sum(IntUnaryOperator count, int from, int to) {
    int sum = count.applyAsInt(to);
    for (int dose = from; dose < to; dose++) {
      sum += RegimenSets.has(plan.withdrawn(), dose) ? 0 : count.applyAsInt(dose);
    }
    return sum;
  }
}
