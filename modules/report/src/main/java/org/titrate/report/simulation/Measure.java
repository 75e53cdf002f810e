package org.titrate.report.simulation;

import org.jspecify.annotations.Nullable;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.Percentiles;

/** The figures on which designs are compared. */
enum Measure {
  OPTIMAL("optimal", "Optimal selected, %"),
  CORRECT("correct", "Correct selected, %"),
  STOPPED("stopped", "None selected, %"),
  TOXICITIES("toxicities", "Toxicities"),
  RESPONSES("responses", "Responses"),
  ABOVE_BOUND("aboveBound", "Patients overdosed"),
  SAMPLE_SIZE("sampleSize", "Patients"),
  DURATION("durationDays", "Duration, days");

  private final String key;
  private final String heading;

  Measure(String key, String heading) {
    this.key = key;
    this.heading = heading;
  }

  String key() {
    return key;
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
