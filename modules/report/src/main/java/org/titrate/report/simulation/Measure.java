package org.titrate.report.simulation;

import org.jspecify.annotations.Nullable;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.Percentiles;

/** The figures on which designs are compared. */
enum Measure {
  OPTIMAL("optimal", "Optimal %", "Optimal selected, %"),
  CORRECT("correct", "Correct %", "Correct selected, %"),
  STOPPED("stopped", "Stopped %", "None selected, %"),
  TOXICITIES("toxicities", "Toxicities", "Toxicities"),
  RESPONSES("responses", "Responses", "Responses"),
  ABOVE_BOUND("aboveBound", "Above bound", "Patients overdosed"),
  SAMPLE_SIZE("sampleSize", "Sample size", "Patients"),
  DURATION("durationDays", "Days", "Duration, days");

  private final String key;
  private final String label;
  private final String heading;

  Measure(String key, String label, String heading) {
    this.label = label;
    this.key = key;
    this.heading = heading;
  }

  String key() {
    return key;
  }

  /** A short name, for a terminal. */
  String label() {
    return label;
  }

  String heading() {
    return heading;
  }

  /** Whether it is a share of trials, and so means something for complete information too. */
  boolean ofSelection() {
    return this == OPTIMAL || this == CORRECT || this == STOPPED;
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
      case TOXICITIES -> difference.toxicities();
      case RESPONSES -> difference.responses();
      case ABOVE_BOUND -> difference.aboveBound();
      case SAMPLE_SIZE -> difference.sampleSize();
      case DURATION -> difference.durationDays();
    };
  }
}
