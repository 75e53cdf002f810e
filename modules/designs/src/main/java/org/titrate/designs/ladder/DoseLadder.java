package org.titrate.designs.ladder;

import org.titrate.design.Decision;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DecisionBuilder;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.Plan;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.math.RegimenSets;

/** Rules and words for rising doses of one drug, from which a withdrawn dose drops out. */
public final class DoseLadder {
  /** The column that {@link #addStft} fills. */
  public static final DesignColumn STFT =
      DesignColumn.ofModel(
          "stft",
          "Pending follow-up",
          "The total follow-up of the patients whose DLT assessment is pending, in DLT windows (STFT).",
          false);

  private DoseLadder() {}

  /** Adds each dose's standardised total follow-up time to the figures, and returns them. */
  public static double[] addStft(
      Plan plan, TrialHistory history, Counts counts, DecisionBuilder decision) {
    double[] stft = new double[plan.size()];
    for (PatientOutcome patient : history.patients()) {
      stft[patient.regimen()] += patient.pending() ? patient.followUp() : 0;
    }
    decision.byRegimen(STFT.key(), dose -> counts.patients(dose) > 0 ? stft[dose] : Double.NaN);
    return stft;
  }

  /** The set of this dose and all above it. */
  public static long from(int dose) {
    return ~RegimenSets.upTo(dose - 1);
  }

  /** The next dose up that is not withdrawn, or this one if there is none. */
  public static int oneUp(Plan plan, int dose) {
    return Math.max(dose, RegimenSets.nextAbove(plan.offered(), dose));
  }

  /** The next dose down that is not withdrawn, or this one if there is none. */
  public static int oneDown(Plan plan, int dose) {
    int lower = RegimenSets.atOrBelow(plan.offered(), dose - 1);
    return lower < 0 ? dose : lower;
  }

  /** The first cohort's dose, or -1 if it is barred. */
  public static int start(Counts counts, Restrictions restrictions) {
    int first = restrictions.first();
    return RegimenSets.has(restrictions.barred(counts), first) ? -1 : first;
  }

  /** The decision for the first cohort. */
  public static Decision start(
      Plan plan, Counts counts, Restrictions restrictions, DecisionBuilder decision) {
    int first = start(counts, restrictions);
    return first < 0
        ? decision.stop("The trial should stop because its starting dose cannot be given.")
        : decision.allocate(
            first, "The first cohort gets the starting dose, " + plan.id(first) + ".");
  }

  /** The set of doses that the trial could reach from the current one only past an untried dose. */
  public static long skipping(Plan plan, Counts counts) {
    for (int dose = counts.current() + 1; dose < plan.size(); dose++) {
      if (counts.patients(dose) == 0 && RegimenSets.has(plan.offered(), dose)) {
        return plan.offered() & ~RegimenSets.upTo(dose);
      }
    }
    return 0;
  }

  /** The start of a sentence, such as {@code Escalate to d3}. */
  public static String move(Plan plan, int from, int to) {
    return (to > from ? "Escalate to " : to < from ? "De-escalate to " : "Stay on ") + plan.id(to);
  }

  /** For example {@code 1 of 3 patients on d2 had a DLT}. */
  public static String dlts(int toxicities, int patients, String doses) {
    return toxicities
        + " of "
        + DesignText.count(patients, "patient")
        + " on "
        + doses
        + " had a DLT";
  }

  /** As above, among a dose's patients whose outcome is known. */
  public static String dlts(Plan plan, Counts counts, int dose) {
    return dlts(counts.toxicities(dose), counts.toxicityKnown(dose), plan.id(dose));
  }

  /** A computed probability to one decimal, such as {@code 23.6%}. */
  public static String rounded(double probability) {
    return DesignText.percent(Math.round(probability * 1000) / 1000.0);
  }

  /** For example {@code 2} or {@code 2 to 4}; empty if there is no such number. */
  public static String range(int from, int to) {
    return from > to ? "" : from == to ? Integer.toString(from) : from + " to " + to;
  }

  /** The warning for a model that can recommend a dose which nobody has had. */
  public static DesignWarning untriedSelection(Plan plan, String design) {
    return new DesignWarning(
        design + " can recommend a dose that no patient has received.",
        "safeguards.finalMinPatients",
        Integer.toString(Math.min(Math.max(3, plan.cohortSize()), plan.maxPatients())));
  }
}
