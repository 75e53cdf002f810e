package org.titrate.designs.boin;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DesignText;
import org.titrate.design.math.BetaTail;
import org.titrate.design.math.Cutoffs;
import org.titrate.designs.ladder.DoseLadder;

/**
 * BOIN's two boundaries on the observed DLT rate, and its elimination rule, as counts. Thread-safe.
 *
 * <pre>
 * escalation    = log((1 - pSaf) / (1 - phi)) / log(phi (1 - pSaf) / (pSaf (1 - phi)))
 * de-escalation = log((1 - phi) / (1 - pTox)) / log(pTox (1 - phi) / (phi (1 - pTox)))
 * </pre>
 */
public final class BoinBoundaries {
  /** Keeps a rate that equals a boundary from passing it by rounding. */
  public static final double ROUNDING = 1e-12;

  private static final int FEWEST_TO_ELIMINATE = 3;

  private final double target;
  private final double escalation;
  private final double deescalation;
  private final double cutoff;
  private final double lowestDoseCutoff;
  private final boolean stayAtOneInThree;
  private final Cutoffs notEscalating;
  private final Cutoffs deescalating;
  private final Cutoffs eliminating;
  private final Cutoffs stopping;

  BoinBoundaries(DesignParameters keys, int mostPatients) {
    target = keys.number("target");
    double safe = keys.number("pSaf", 0.6 * target);
    double toxic = keys.number("pTox", 1.4 * target);
    keys.require(
        safe <= 0.9 * target + ROUNDING, "pSaf", "must be at most 0.9 times design.target");
    keys.require(
        toxic >= 1.1 * target - ROUNDING, "pTox", "must be at least 1.1 times design.target");
    escalation = boundary(safe, target);
    deescalation = boundary(target, toxic);
    cutoff = keys.number("cutoffEliminate", 0.95);
    lowestDoseCutoff = cutoff - (keys.flag("extraSafe", false) ? keys.number("offset", 0.05) : 0);
    keys.require(lowestDoseCutoff > 0, "offset", "must be below design.cutoffEliminate");
    stayAtOneInThree = keys.flag("stayAtOneInThree", false);
    notEscalating = new Cutoffs(mostPatients, (n, y) -> (double) y / n > escalation);
    deescalating =
        new Cutoffs(
            mostPatients,
            (n, y) ->
                (double) y / n > deescalation + ROUNDING
                    && !(stayAtOneInThree && n == 3 && y == 1));
    eliminating = overdosing(mostPatients, cutoff);
    stopping = extraSafe() ? overdosing(mostPatients, lowestDoseCutoff) : eliminating;
  }

  /** The observed rate at which these two true rates are equally likely. */
  public static double boundary(double lower, double upper) {
    return StrictMath.log((1 - lower) / (1 - upper))
        / StrictMath.log(upper * (1 - lower) / (lower * (1 - upper)));
  }

  private Cutoffs overdosing(int mostPatients, double limit) {
    return new Cutoffs(
        mostPatients, (n, y) -> n >= FEWEST_TO_ELIMINATE && overdoseProbability(n, y) > limit);
  }

  /** What the counts say; no patients say to stay. */
  public BoinMove move(int patients, int toxicities) {
    int levels = patients == 0 ? 0 : levels(patients, toxicities);
    return levels > 0 ? BoinMove.ESCALATE : levels < 0 ? BoinMove.DE_ESCALATE : BoinMove.STAY;
  }

  /** The move as 1, 0 or -1, for at least one patient. It reads sign bits so as not to branch. */
  int levels(int patients, int toxicities) {
    return ((toxicities - notEscalating.fewest(patients)) >>> 31)
        + ((toxicities - deescalating.fewest(patients)) >>> 31)
        - 1;
  }

  /** Pr(DLT rate above the target), from a uniform prior. */
  double overdoseProbability(int patients, int toxicities) {
    return BetaTail.above(target, 1 + toxicities, 1 + patients - toxicities);
  }

  public double target() {
    return target;
  }

  public double escalation() {
    return escalation;
  }

  public double deescalation() {
    return deescalation;
  }

  /** The counts that eliminate a dose. */
  public Cutoffs eliminating() {
    return eliminating;
  }

  /** The counts on the lowest dose that stop the trial. */
  Cutoffs stopping() {
    return stopping;
  }

  /** The most DLTs at which to escalate. */
  int escalateAtMost(int patients) {
    return Math.min(notEscalating.fewest(patients), eliminating.fewest(patients)) - 1;
  }

  /** The fewest DLTs at which to de-escalate, as elimination does too. */
  int deescalateAtLeast(int patients) {
    return Math.min(deescalating.fewest(patients), eliminating.fewest(patients));
  }

  boolean extraSafe() {
    return lowestDoseCutoff < cutoff;
  }

  List<String> inWords() {
    List<String> words = new ArrayList<>();
    words.add(
        "It escalates one level when the DLT rate on the current dose is at most "
            + DoseLadder.rounded(escalation)
            + ", de-escalates when it is above "
            + DoseLadder.rounded(deescalation)
            + ", and otherwise stays."
            + (stayAtOneInThree ? " One DLT in three patients never de-escalates." : ""));
    words.add(
        "A dose with at least 3 patients is eliminated for good, with all above it, when the chance"
            + " that its DLT rate exceeds the target is above "
            + DesignText.percent(cutoff)
            + ". If that is the lowest dose, the trial stops.");
    if (extraSafe()) {
      words.add(
          "On the lowest dose, a chance above "
              + DoseLadder.rounded(lowestDoseCutoff)
              + " is enough to stop the trial.");
    }
    return words;
  }
}
