package org.titrate.designs.we;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import org.titrate.design.Decider;
import org.titrate.design.Design;
import org.titrate.design.api.Restrictions;
import org.titrate.design.math.RegimenSets;
import org.titrate.design.math.TradeOff;

/**
 * All that WE and the safeguards derive from one regimen's counts, for every count within the
 * sample size. An endpoint's counts on a regimen are a cell, and more patients move it by {@link
 * #step}. Never changed once made, so threads share it.
 */
final class WeTables {
  /** About 9 MB: 8 regimens and 127 patients, or 16 regimens and 89. */
  private static final int MOST_CELLS = 1 << 17;

  // A cell is the index of its first value in an array, which holds doubles by their bits. An
  // object for each cell, or an array for each value, costs the simulation more cache misses.
  private static final int VALUES = 3;

  private static final int RISK = 0;
  private static final int OFFSET = 1;
  private static final int BARRED = 2;
  private final long[] toxicity;

  private static final int BARRED_BY_SAFEGUARDS = 0;
  private static final int BARRED_AT_END = 1;
  private final long[] toxicitySeldomRead;

  private static final int SHORTFALL = 0;
  private static final int FUTILE = 1;
  private static final int FUTILE_AT_END = 2;
  private final long[] efficacy;

  final Restrictions restrictions;

  // By regimen: the sets known to be more toxic, and less.
  final long[] above;
  final long[] below;

  private final int rows;
  private final int rowLength;

  static boolean fit(Design design) {
    long rows = design.maxPatients() + 1L;
    return design.regimens().size() * rows * rows <= MOST_CELLS;
  }

  WeTables(Design design, Decider decider, Restrictions restrictions) {
    this.restrictions = restrictions;
    int regimens = design.regimens().size();
    rows = design.maxPatients() + 1;
    rowLength = rows * VALUES;
    toxicity = new long[regimens * rows * rowLength];
    toxicitySeldomRead = new long[toxicity.length];
    efficacy = new long[toxicity.length];
    above = new long[regimens];
    below = new long[regimens];
    for (int regimen = 0; regimen < regimens; regimen++) {
      for (int other = 0; other < regimens; other++) {
        above[regimen] |= RegimenSets.when(design.ordering().moreToxic(other, regimen), other);
        below[regimen] |= RegimenSets.when(design.ordering().moreToxic(regimen, other), other);
      }
      fillToxicity(design, decider, regimen);
      fillEfficacy(design, decider, regimen);
    }
  }

  private void fillToxicity(Design design, Decider decider, int regimen) {
    TradeOff tradeOff = new TradeOff(design.targetToxicity(), design.targetEfficacy());
    double prior = design.priorToxicity()[regimen];
    long andAbove = above[regimen] | 1L << regimen;
    for (int known = 0; known < rows; known++) {
      for (int events = 0; events <= known; events++) {
        double toxic = events + design.toxicityWeight() * prior;
        double spared = known - events + design.toxicityWeight() * (1 - prior);
        long unsafe = decider.unsafeAt(regimen, known, events, false) ? andAbove : 0;
        long unsafeAtEnd = decider.unsafeAt(regimen, known, events, true) ? andAbove : 0;
        long bySafeguards = restrictions.barredBy(regimen, known, events);
        boolean failsFinal =
            known < design.rules().finalMinPatients()
                || restrictions.failsFinalOnToxicity(known, events);
        int cell = untried(regimen) + step(known, events);
        toxicity[cell + RISK] = doubleToRawLongBits(TradeOff.risk(toxic, spared));
        toxicity[cell + OFFSET] = doubleToRawLongBits(tradeOff.offset(toxic, spared));
        toxicity[cell + BARRED] = unsafe | bySafeguards;
        toxicitySeldomRead[cell + BARRED_BY_SAFEGUARDS] = bySafeguards;
        toxicitySeldomRead[cell + BARRED_AT_END] =
            unsafeAtEnd | bySafeguards | RegimenSets.when(failsFinal, regimen);
      }
    }
  }

  private void fillEfficacy(Design design, Decider decider, int regimen) {
    TradeOff tradeOff = new TradeOff(design.targetToxicity(), design.targetEfficacy());
    double prior = design.priorEfficacy()[regimen];
    for (int known = 0; known < rows; known++) {
      for (int events = 0; events <= known; events++) {
        double responded = events + design.efficacyWeight() * prior;
        double failed = known - events + design.efficacyWeight() * (1 - prior);
        boolean futile = decider.futileAt(regimen, known, events, false);
        boolean failsFinal =
            decider.futileAt(regimen, known, events, true)
                || restrictions.failsFinalOnEfficacy(known, events);
        int cell = untried(regimen) + step(known, events);
        efficacy[cell + SHORTFALL] = doubleToRawLongBits(tradeOff.shortfall(responded, failed));
        efficacy[cell + FUTILE] = RegimenSets.when(futile, regimen);
        efficacy[cell + FUTILE_AT_END] = RegimenSets.when(failsFinal, regimen);
      }
    }
  }

  /** The cell of a regimen with no patients. */
  int untried(int regimen) {
    return regimen * rows * rowLength;
  }

  int step(int patients, int events) {
    return patients * rowLength + events * VALUES;
  }

  double tradeOff(int toxicityCell, int efficacyCell) {
    return TradeOff.of(
        longBitsToDouble(toxicity[toxicityCell + RISK]),
        longBitsToDouble(efficacy[efficacyCell + SHORTFALL]),
        longBitsToDouble(toxicity[toxicityCell + OFFSET]));
  }

  /** The set of regimens that these toxicities bar, by the design or by a safeguard. */
  long barred(int toxicityCell) {
    return toxicity[toxicityCell + BARRED];
  }

  long barredBySafeguards(int toxicityCell) {
    return toxicitySeldomRead[toxicityCell + BARRED_BY_SAFEGUARDS];
  }

  /** The set of the cell's own regimen if it is futile, and otherwise the empty set. */
  long futile(int efficacyCell) {
    return efficacy[efficacyCell + FUTILE];
  }

  /** The set of regimens that one regimen's counts keep from being recommended. */
  long barredAtEnd(int toxicityCell, int efficacyCell) {
    return toxicitySeldomRead[toxicityCell + BARRED_AT_END]
        | efficacy[efficacyCell + FUTILE_AT_END];
  }

  long aboveAny(long regimens) {
    long result = 0;
    for (long rest = regimens; rest != 0; rest &= rest - 1) {
      result |= above[Long.numberOfTrailingZeros(rest)];
    }
    return result;
  }
}
