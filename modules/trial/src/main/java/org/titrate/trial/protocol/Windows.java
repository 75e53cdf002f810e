package org.titrate.trial.protocol;

import java.time.Period;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * How long after dosing each outcome is watched for; null where the protocol does not say.
 *
 * @param tolerance how far a visit may be from the end of its window
 */
public record Windows(@Nullable Period toxicity, @Nullable Period efficacy, Period tolerance) {
  /** A period in whole days, for simulation, where a month has its average length. */
  public static int days(Period period) {
    double daysInMonth = 30.4375;
    return (int) (Math.round(period.toTotalMonths() * daysInMonth) + period.get(ChronoUnit.DAYS));
  }
}
