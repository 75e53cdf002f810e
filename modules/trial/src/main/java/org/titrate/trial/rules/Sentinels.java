package org.titrate.trial.rules;

import static org.titrate.trial.rules.CommandContext.refusal;

import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Patient;

/** The first patient on a regimen is observed alone for a period before anybody else gets it. */
final class Sentinels {
  private Sentinels() {}

  /** The hold, if a regimen that the next patient could get is still with its sentinel. */
  static @Nullable HoldDetail hold(Evaluation now) {
    if (now.protocol().sentinel() == null) {
      return null;
    }
    Fact.Overridden override = ApprovalRules.signedOverride(now);
    List<String> next =
        new ArrayList<>(
            override == null
                ? now.decision().probabilities().keySet()
                : Set.of(override.regimen()));
    Cohort latest = now.roster().latestCohort();
    if (override == null && latest != null && Joining.closed(now, latest) == null) {
      next.add(latest.regimen());
    }
    return next.stream()
        .flatMap(regimen -> Stream.ofNullable(whyWaiting(now, regimen)))
        .findFirst()
        .map(why -> HoldDetail.of(Hold.SENTINEL, why))
        .orElse(null);
  }

  /** Refuses to give the regimen to so many patients. */
  static void check(Evaluation now, String regimen, int patients) {
    String waiting = whyWaiting(now, regimen);
    if (waiting != null) {
      throw new RefusedException(Hold.SENTINEL.label(), waiting);
    }
    if (patients > 1
        && now.protocol().sentinel() != null
        && now.roster().firstOn(regimen) == null) {
      throw refusal(
          Hold.SENTINEL.label(),
          "Nobody has had %s yet, so enrol one sentinel patient. The others join the cohort once that patient has been observed.",
          now.protocol().named(regimen));
    }
  }

  private static @Nullable String whyWaiting(Evaluation now, String regimen) {
    Protocol protocol = now.protocol();
    Period period = protocol.sentinel();
    Patient sentinel = now.roster().firstOn(regimen);
    if (period == null || sentinel == null) {
      return null;
    }
    String nobody = "Nobody else gets " + protocol.named(regimen) + " until ";
    if (sentinel.dosing() == null) {
      // An amendment may bring in the rule when the regimen is well tried, without dosing records.
      boolean tried = now.decision().regimens().get(protocol.indexOf(regimen)).toxicityKnown() > 1;
      return tried
          ? null
          : nobody
              + "the dosing of its sentinel patient is recorded and the period of observation has run.";
    }
    ZoneId zone = protocol.timeZone();
    ZonedDateTime end = sentinel.start().start(zone).atZone(zone).plus(period);
    Object shown =
        end.toLocalTime().equals(LocalTime.MIDNIGHT) ? end.toLocalDate() : end.toOffsetDateTime();
    return now.at().isBefore(end.toInstant())
        ? nobody + shown + ", while its sentinel patient is observed."
        : null;
  }
}
