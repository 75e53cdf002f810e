package org.titrate.designs.we;

import org.titrate.design.Decider;
import org.titrate.design.Design;
import org.titrate.design.math.RegimenSets;
import org.titrate.design.math.TradeOff;

/**
 * All that WE derives from one regimen's counts, for every count within the sample size. An
 * endpoint's counts on a regimen are a cell, and more patients move it by {@link #step}. Never
 * changed once made, so threads share it.
 */
final class WeTables {
  private static final int EVENT_BITS = 7;
  private static final int ROW = 1 << EVENT_BITS;

  /** About 4 MB: 8 regimens and 127 patients, or 16 regimens and 63. */
  private static final int MOST_CELLS = 1 << 17;

  // By cell: the parts of the trade-off, and 1 where a constraint is breached.
  final double[] risk;
  final double[] offset;
  final double[] shortfall;
  final byte[] unsafe;
  final byte[] futile;
  final byte[] unsafeAtEnd;
  final byte[] futileAtEnd;

  // By regimen: the sets known to be more toxic, and less.
  final long[] above;
  final long[] below;

  // Two sets for each regimen: the moves barred after a cohort that was not toxic, and one that
  // was.
  final long[] incoherent;

  private final int rows;

  static boolean fit(Design design) {
    int rows = design.maxPatients() + 1;
    return rows <= ROW && design.regimens().size() * rows * ROW <= MOST_CELLS;
  }

  WeTables(Design design, Decider decider) {
    int regimens = design.regimens().size();
    rows = design.maxPatients() + 1;
    int cells = regimens * rows * ROW;
    risk = new double[cells];
    offset = new double[cells];
    shortfall = new double[cells];
    unsafe = new byte[cells];
    futile = new byte[cells];
    unsafeAtEnd = new byte[cells];
    futileAtEnd = new byte[cells];
    above = new long[regimens];
    below = new long[regimens];
    incoherent = new long[2 * regimens];
    for (int regimen = 0; regimen < regimens; regimen++) {
      fill(design, decider, regimen);
      for (int other = 0; other < regimens; other++) {
        above[regimen] |= RegimenSets.when(design.ordering().moreToxic(other, regimen), other);
        below[regimen] |= RegimenSets.when(design.ordering().moreToxic(regimen, other), other);
      }
      incoherent[2 * regimen] = below[regimen];
      incoherent[2 * regimen + 1] = above[regimen];
    }
  }

  private void fill(Design design, Decider decider, int regimen) {
    TradeOff tradeOff = new TradeOff(design.targetToxicity(), design.targetEfficacy());
    double toxicity = design.priorToxicity()[regimen];
    double efficacy = design.priorEfficacy()[regimen];
    for (int known = 0; known < rows; known++) {
      for (int events = 0; events <= known; events++) {
        int cell = untried(regimen) + step(known, events);
        double toxic = events + design.toxicityWeight() * toxicity;
        double spared = known - events + design.toxicityWeight() * (1 - toxicity);
        double responded = events + design.efficacyWeight() * efficacy;
        double failed = known - events + design.efficacyWeight() * (1 - efficacy);
        risk[cell] = TradeOff.risk(toxic, spared);
        offset[cell] = tradeOff.offset(toxic, spared);
        shortfall[cell] = tradeOff.shortfall(responded, failed);
        unsafe[cell] = bit(decider.unsafeAt(regimen, known, events, false));
        futile[cell] = bit(decider.futileAt(regimen, known, events, false));
        unsafeAtEnd[cell] = bit(decider.unsafeAt(regimen, known, events, true));
        futileAtEnd[cell] = bit(decider.futileAt(regimen, known, events, true));
      }
    }
  }

  private static byte bit(boolean set) {
    return (byte) (set ? 1 : 0);
  }

  /** The cell of a regimen with no patients. */
  int untried(int regimen) {
    return regimen * rows * ROW;
  }

  static int step(int patients, int events) {
    return patients * ROW + events;
  }

  int patients(int regimen, int cell) {
    return (cell - untried(regimen)) >> EVENT_BITS;
  }

  static int events(int cell) {
    return cell & (ROW - 1);
  }

  double tradeOff(int toxicityCell, int efficacyCell) {
    return TradeOff.of(risk[toxicityCell], shortfall[efficacyCell], offset[toxicityCell]);
  }

  long aboveAny(long regimens) {
    long result = 0;
    for (long rest = regimens; rest != 0; rest &= rest - 1) {
      result |= above[Long.numberOfTrailingZeros(rest)];
    }
    return result;
  }
}
