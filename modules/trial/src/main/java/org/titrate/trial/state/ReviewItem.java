package org.titrate.trial.state;

import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.LabelledEnum;

/**
 * Safety news that the committee must see.
 *
 * @param version the event that opened it
 * @param message names no patient, so any site may read it
 * @param regimen the one that the patient received
 * @param holds whether it holds enrolment; otherwise it is a warning
 */
public record ReviewItem(
    Kind kind,
    long version,
    String message,
    @Nullable String site,
    @Nullable String patient,
    @Nullable String regimen,
    boolean holds) {

  /** Why the item was opened. */
  public enum Kind implements LabelledEnum {
    DEATH("Death"),
    SEVERE("Severe adverse event"),
    LATE_TOXICITY("Late DLT"),
    TOXICITY_REMOVED("DLT no longer counted"),
    OTHER_REGIMEN("Another regimen given"),
    BAR_LIFTED("Safety bar lifted"),
    AMENDMENT("Protocol amended");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    /** The name that people read; programs get the label. */
    public String title() {
      return title;
    }
  }

  /** As another site may see it. */
  public ReviewItem withoutPatient() {
    return new ReviewItem(kind, version, message, null, null, regimen, holds);
  }
}
