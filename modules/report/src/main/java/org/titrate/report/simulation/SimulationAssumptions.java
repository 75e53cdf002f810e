package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.List;
import org.titrate.report.words.Format;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.study.StudyResults;

/** How the virtual patients were made, in words. What bears on no design is left out. */
final class SimulationAssumptions {
  private final StudyResults study;
  private final SimulationSettings settings;
  private final boolean responses;
  private final boolean timedToxicity;

  SimulationAssumptions(StudyResults study) {
    this.study = study;
    settings = study.settings();
    responses = study.protocols().stream().anyMatch(one -> one.trialDesign().usesResponses());
    timedToxicity =
        study.protocols().stream().anyMatch(one -> one.trialDesign().enrolsWhilePending());
  }

  List<String> sentences() {
    List<String> words = new ArrayList<>();
    if (study.hasEfficacy()) {
      words.add(
          settings.correlation() == 0
              ? "A patient's toxicity and response are independent."
              : "A patient's toxicity and response come from two normal variables with correlation "
                  + (Format.brief(settings.correlation()) + "."));
    }
    SimulationSettings.Calendar calendar = settings.calendar();
    if (calendar != null) {
      words.addAll(calendar(calendar));
    } else if (study.seeksMtd() || settings.efficacyLag() == 0) {
      words.add("A cohort's outcomes are all known before the next is chosen.");
    } else {
      words.add(
          ("Efficacy is known " + Format.count(settings.efficacyLag(), "cohort"))
              + " later than toxicity, unless a design waits for it. The final decision has every outcome.");
    }
    if (responses && settings.earlyNoResponse() > 0) {
      words.add(
          "A patient with no toxicity and no response is known as such together with the toxicity"
              + (" outcome with probability " + Format.brief(settings.earlyNoResponse()) + "."));
    }
    words.add(
        !responses || settings.missingEfficacy() == 0
            ? "No outcome is missing."
            : "Efficacy is missing, at random, for "
                + percent(settings.missingEfficacy())
                + " of patients.");
    words.add(
        "A patient counts as overdosed on a regimen whose true toxicity is above the bound of "
            + percent(settings.toxicityBound())
            + ".");
    return words;
  }

  /** The same in one sentence, for a terminal. */
  String brief() {
    List<String> parts = new ArrayList<>();
    parts.add(
        Format.count(settings.trials(), "simulated trial")
            + " a scenario, seed "
            + settings.seed());
    SimulationSettings.Calendar calendar = settings.calendar();
    if (calendar != null) {
      parts.add(
          "accrual "
              + Format.brief(calendar.patientsPerWeek())
              + " a week ("
              + calendar.arrivals().label()
              + ")");
      parts.add(windows(calendar));
      addUnlessZero(parts, "late toxicity ", timedToxicity ? calendar.lateToxicity() : 0);
    } else if (!study.seeksMtd()) {
      parts.add("efficacy lag " + settings.efficacyLag());
    }
    addUnlessZero(parts, "correlation ", settings.correlation());
    addUnlessZero(parts, "early no-response ", settings.earlyNoResponse());
    addUnlessZero(parts, "missing efficacy ", settings.missingEfficacy());
    return String.join("; ", parts) + ". Monte Carlo errors are in brackets.";
  }

  private List<String> calendar(SimulationSettings.Calendar calendar) {
    String pattern =
        switch (calendar.arrivals()) {
          case POISSON -> "at random";
          case UNIFORM -> "with uniformly distributed gaps";
          case FIXED -> "at equal intervals";
        };
    return List.of(
        "Patients arrive "
            + pattern
            + ", "
            + Format.brief(calendar.patientsPerWeek())
            + " a week, and none waits while enrolment is paused.",
        Format.capitalised(windows(calendar))
            + "."
            + (timedToxicity
                ? " A design that enrols while patients are pending sees each DLT when it happens; "
                    + percent(calendar.lateToxicity())
                    + " of them fall in the second half of the window."
                : ""));
  }

  private String windows(SimulationSettings.Calendar calendar) {
    return "the DLT window is "
        + Format.count(calendar.toxicityDays(), "day")
        + (responses
            ? ", and efficacy is known after " + Format.count(calendar.efficacyDays(), "day")
            : "");
  }

  private static String percent(double share) {
    return Format.brief(100 * share) + "%";
  }

  private static void addUnlessZero(List<String> parts, String name, double value) {
    if (value != 0) {
      parts.add(name + Format.brief(value));
    }
  }
}
