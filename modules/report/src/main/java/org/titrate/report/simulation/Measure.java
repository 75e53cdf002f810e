package org.titrate.report.simulation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.Percentiles;
import org.titrate.simulation.study.StudyResults;

/** The figures on which designs are compared. */
enum Measure {
  OPTIMAL("optimal", "Optimal %", "Optimal selected, %"),
  CORRECT("correct", "Correct %", "Correct selected, %"),
  STOPPED("stopped", "Stopped %", "None selected, %"),
  SELECTED_ABOVE_BOUND("selectedAboveBound", "Too toxic %", "Too toxic a dose selected, %"),
  LEAPS("leaps", "Leaps %", "Trials with a leap, %"),
  TOXICITIES("toxicities", "DLTs", "DLTs"),
  RESPONSES("responses", "Responses", "Responses"),
  ABOVE_BOUND("aboveBound", "Overdosed", "Patients overdosed"),
  SAMPLE_SIZE("sampleSize", "Sample size", "Patients"),
  DURATION("durationDays", "Days", "Duration, days");

  private final String key;
  private final String label;
  private final String heading;

  Measure(String key, String label, String heading) {
    this.key = key;
    this.label = label;
    this.heading = heading;
  }

  /** Those that some scenario of the study has. */
  static List<Measure> in(StudyResults study) {
    return Arrays.stream(values())
        .filter(measure -> measure != RESPONSES || study.hasEfficacy())
        .filter(
            measure ->
                study.scenarios().stream().anyMatch(in -> measure.of(in.designs().get(0)) != null))
        .toList();
  }

  String key() {
    return key;
  }

  /** A short name, for a terminal. */
  String label(StudyResults study) {
    return study.seeksMtd() ? label.replace("Optimal", "MTD") : label;
  }

  String heading(StudyResults study) {
    return study.seeksMtd() ? heading.replace("Optimal", "MTD") : heading;
  }

  /** Whether it is a percent of trials, and not a mean for a trial. */
  boolean isShare() {
    return compareTo(TOXICITIES) < 0;
  }

  /** Whether complete information, which only selects, has it too. */
  boolean ofSelection() {
    return this == OPTIMAL || this == CORRECT || this == STOPPED;
  }

  boolean isPaired() {
    return ofSelection() || !isShare();
  }

  @Nullable Estimate of(@Nullable OperatingCharacteristics design) {
    if (design == null) {
      return null;
    }
    Percentiles duration = design.durationDays();
    return switch (this) {
      case OPTIMAL -> design.optimal();
      case CORRECT -> design.correct();
      case STOPPED -> design.stopped();
      case SELECTED_ABOVE_BOUND -> design.selectedAboveBound();
      case LEAPS -> design.leaps();
      case TOXICITIES -> design.toxicities();
      case RESPONSES -> design.responses();
      case ABOVE_BOUND -> design.aboveBound();
      case SAMPLE_SIZE -> design.sampleSize().mean();
      case DURATION -> duration == null ? null : duration.mean();
    };
  }

  @Nullable Estimate of(PairedDifference difference) {
    return switch (this) {
      case OPTIMAL -> difference.optimal();
      case CORRECT -> difference.correct();
      case STOPPED -> difference.stopped();
      case SELECTED_ABOVE_BOUND, LEAPS -> null;
      case TOXICITIES -> difference.toxicities();
      case RESPONSES -> difference.responses();
      case ABOVE_BOUND -> difference.aboveBound();
      case SAMPLE_SIZE -> difference.sampleSize();
      case DURATION -> difference.durationDays();
    };
  }
}
