package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.List;
import org.titrate.report.words.Format;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.study.StudyResults;

/** How the virtual patients were made, in words. */
final class SimulationAssumptions {
  private SimulationAssumptions() {}

  static List<String> of(StudyResults study) {
    SimulationSettings settings = study.settings();
    List<String> words = new ArrayList<>();
    words.add(
        settings.correlation() == 0
            ? "A patient's toxicity and response are independent."
            : "A patient's toxicity and response come from two normal variables with correlation "
                + (Format.brief(settings.correlation()) + "."));
    words.add(timing(settings));
    if (settings.earlyNoResponse() > 0) {
      words.add(
          "A patient with no toxicity and no response is known as such together with the toxicity"
              + (" outcome with probability " + Format.brief(settings.earlyNoResponse()) + "."));
    }
    words.add(
        settings.missingEfficacy() == 0
            ? "No outcome is missing."
            : "Efficacy is missing, at random, for "
                + (Format.brief(100 * settings.missingEfficacy()) + "% of patients."));
    words.add(
        "A patient counts as overdosed on a regimen whose true toxicity is above the bound of "
            + (Format.brief(100 * settings.toxicityBound()) + "%."));
    return words;
  }

  /** The same in one sentence, for a terminal. */
  static String brief(StudyResults study) {
    SimulationSettings settings = study.settings();
    List<String> parts = new ArrayList<>();
    parts.add(
        Format.count(settings.trials(), "simulated trial")
            + " a scenario, seed "
            + settings.seed());
    SimulationSettings.Calendar calendar = settings.calendar();
    parts.add(
        calendar == null
            ? "efficacy lag " + settings.efficacyLag()
            : "accrual %s a week, toxicity known after %s days and efficacy after %s"
                .formatted(
                    Format.brief(calendar.patientsPerWeek()),
                    calendar.toxicityDays(),
                    calendar.efficacyDays()));
    addUnlessZero(parts, "correlation ", settings.correlation());
    addUnlessZero(parts, "early no-response ", settings.earlyNoResponse());
    addUnlessZero(parts, "missing efficacy ", settings.missingEfficacy());
    return String.join("; ", parts) + ". Monte Carlo errors are in brackets.";
  }

  private static void addUnlessZero(List<String> parts, String name, double value) {
    if (value != 0) {
      parts.add(name + Format.brief(value));
    }
  }

  private static String timing(SimulationSettings settings) {
    SimulationSettings.Calendar calendar = settings.calendar();
    if (calendar != null) {
      return ("Patients arrive at random, " + Format.brief(calendar.patientsPerWeek()))
          + (" a week. Toxicity is known after " + Format.count(calendar.toxicityDays(), "day"))
          + (" and efficacy after " + Format.count(calendar.efficacyDays(), "day") + ".");
    }
    return settings.efficacyLag() == 0
        ? "Both outcomes of a cohort are known before the next is chosen."
        : ("Efficacy is known " + Format.count(settings.efficacyLag(), "cohort"))
            + " later than toxicity, unless a design waits for it. The final decision has every"
            + " outcome.";
  }
}
