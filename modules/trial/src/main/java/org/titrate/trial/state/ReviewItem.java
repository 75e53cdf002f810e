package org.titrate.trial.state;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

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
  public enum Kind {
    DEATH,
    SEVERE,
    LATE_TOXICITY,
    TOXICITY_REMOVED,
    OTHER_REGIMEN,
    BAR_LIFTED,
    AMENDMENT;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** As another site may see it. */
  public ReviewItem withoutPatient() {
    return new ReviewItem(kind, version, message, null, null, regimen, holds);
  }
}
