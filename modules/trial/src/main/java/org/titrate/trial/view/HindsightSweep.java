package org.titrate.trial.view;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.LogCompactor;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.ApprovalRules;
import org.titrate.trial.rules.Joining;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Observation;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialPatients;

/**
 * Walks a log along both of its times at once, so that reviewing every enrolment costs little more
 * than one replay: {@code known} follows the versions, and {@code occurred} follows the dates.
 */
final class HindsightSweep {
  private static final int MAX_CAUSES = 50;

  private record Change(Instant at, Patient patient) {}

  private final TrialLog log;
  private final ZoneId zone;
  private final Trial known;
  private final TrialPatients latest;

  private final Map<String, Long> placedIn = new HashMap<>();
  private final PriorityQueue<Change> ahead = new PriorityQueue<>(Comparator.comparing(Change::at));
  private final Set<String> differing = new LinkedHashSet<>();
  private final LogCompactor compactor = new LogCompactor();
  private TrialPatients occurred;
  private Instant cut = Instant.MIN;
  private LocalDate day = LocalDate.MIN;

  HindsightSweep(TrialLog log) {
    this.log = log;
    latest = log.replay().roster();
    zone = latest.protocol().timeZone();

    known = Trial.replay(log.trial(), log.events().subList(0, 1));
    occurred = new TrialPatients(known.protocol());
    for (Event event : log.events()) {
      if (event.fact() instanceof Fact.DosingRecorded
          || event.fact() instanceof Fact.EnrolmentVoided) {
        placedIn.put(((Fact.OfPatient) event.fact()).patient(), event.version());
      }
    }
  }

  Hindsight run() {
    List<Hindsight.Review> reviews = new ArrayList<>();
    List<Hindsight.Join> joins = new ArrayList<>();
    for (Event event : log.events().subList(1, log.events().size())) {
      Fact fact = event.fact();
      if (fact instanceof Fact.CohortEnrolled enrolled) {
        Cohort cohort = latest.cohorts().get(enrolled.cohort() - 1);
        advanceTo(cohort.enrolledAt().end(zone));
        reviews.add(review(event, enrolled, cohort.enrolledAt()));
        occurred.addLike(cohort);
        enrolled.patients().forEach(one -> admit(one.id()));
      } else if (fact instanceof Fact.Admitted admitted) {
        joins.add(review(event, requireNonNull(latest.patient(admitted.patient()))));
        admit(admitted.patient());
      }
      known.apply(event);
      if (fact instanceof Fact.ProtocolAmended) {
        occurred = occurred.under(known.protocol());
      }
      EventDescription.patientsOf(fact).forEach(patient -> compare(patient.id()));
    }
    return new Hindsight(log.trial(), reviews, joins);
  }

  /** Queues each date on which something happened to the patient. */
  private void admit(String id) {
    Patient patient = requireNonNull(latest.patient(id));
    occurred.reserve(id);
    Stream.of(
            patient.enrolledAt(),
            patient.start(),
            patient.toxicity().occurredAt(),
            patient.efficacy().occurredAt())
        .filter(Objects::nonNull)
        .forEach(at -> ahead.add(new Change(at.start(zone), patient)));
  }

  /** Takes in all that had occurred by {@code then}. */
  private void advanceTo(Instant then) {
    // Sites record their joins in any order, so now and then the dates must be walked afresh.
    if (LocalDate.ofInstant(then, zone).isBefore(day)) {
      List<Cohort> cohorts = occurred.cohorts();
      occurred = new TrialPatients(known.protocol());
      cohorts.forEach(occurred::addLike);
      ahead.clear();
      cut = Instant.MIN;
      for (Patient patient : known.roster().patients()) {
        admit(patient.id());
        compare(patient.id());
      }
    }
    day = LocalDate.ofInstant(then, zone);
    cut = then.isAfter(cut) ? then : cut;
    while (!ahead.isEmpty() && !ahead.element().at().isAfter(cut)) {
      Patient patient = ahead.remove().patient().asOf(cut, zone);
      if (patient != null) {
        occurred.put(patient);
        compare(patient.id());
      }
    }
  }

  private void compare(String id) {
    if (causes(id).isEmpty()) {
      differing.remove(id);
    } else {
      differing.add(id);
    }
  }

  private Hindsight.Join review(Event event, Patient patient) {
    advanceTo(patient.enrolledAt().end(zone));
    Cohort cohort = occurred.cohorts().get(patient.cohort() - 1);
    String refusal = null;
    Instant at = judgedAt(event, patient.enrolledAt());
    if (patient.backfill()) {
      refusal = differing.isEmpty() ? null : whyNoBackfill(patient.assigned(), at);
    } else if (!differing.isEmpty() || known.hasToxicityBelowLatestCohort()) {
      Decision now = occurred.decide(at);
      RefusedException closed = Joining.unsafe(cohort, occurred, at, now, hasToxicityBelow(cohort));
      if (closed != null) {
        refusal = closed.getMessage();
      } else if (now.action() == Action.STOP) {
        refusal = "The design advises stopping.";
      }
    }
    return new Hindsight.Join(
        cohort.number(),
        event.version(),
        patient.id(),
        patient.site(),
        patient.enrolledAt(),
        patient.assigned(),
        refusal != null,
        refusal,
        causes(),
        differing.size());
  }

  /** Whether a toxicity below the cohort had occurred, and was not known when the cohort opened. */
  private boolean hasToxicityBelow(Cohort cohort) {
    Protocol protocol = known.protocol();
    return known.hasToxicityBelowLatestCohort()
        || differing.stream()
            .anyMatch(
                id -> {
                  Patient now = occurred.patient(id);
                  int regimen =
                      now == null || !now.hasToxicity() ? -1 : protocol.indexOf(now.received());
                  return regimen >= 0
                      && !requireNonNull(known.roster().patient(id)).hasToxicity()
                      && protocol.ordering().moreToxic(protocol.indexOf(cohort.regimen()), regimen);
                });
  }

  private @Nullable String whyNoBackfill(String regimen, Instant at) {
    Protocol protocol = known.protocol();
    return protocol.trialDesign().backfillRegimen(occurred.history(at)) < protocol.indexOf(regimen)
        ? protocol.named(regimen) + " was not open to backfill."
        : null;
  }

  /** As in the rules, follow-up stops when the enrolment is recorded, if its day is not over. */
  private Instant judgedAt(Event event, EventTime enrolledAt) {
    return Collections.min(List.of(enrolledAt.end(zone), event.recordedAt()));
  }

  private List<Hindsight.Cause> causes() {
    return differing.stream()
        .limit(MAX_CAUSES)
        .flatMap(id -> causes(id).stream())
        .limit(MAX_CAUSES)
        .toList();
  }

  private Hindsight.Review review(Event event, Fact.CohortEnrolled enrolled, EventTime at) {
    Decision asMade = enrolled.decision();
    Decision now =
        differing.isEmpty() && !known.protocol().trialDesign().usesFollowUp()
            ? asMade
            : compactor.share(occurred.decide(judgedAt(event, at)));
    return new Hindsight.Review(
        enrolled.cohort(),
        event.version(),
        at,
        enrolled.regimen(),
        enrolled.override() != null,
        asMade,
        now,
        asMade.action() != now.action() || !ApprovalRules.sameChances(asMade, now),
        causes(),
        differing.size());
  }

  private List<Hindsight.Cause> causes(String id) {
    Patient then = known.roster().patient(id);
    Patient now = occurred.patient(id);
    if (then == null) {
      return List.of();
    }
    if (now == null) {
      long enrolledIn = known.roster().cohorts().get(then.cohort() - 1).version();
      return List.of(cause(then, "later", "enrolled", "not yet enrolled", enrolledIn));
    }
    List<Hindsight.Cause> causes = new ArrayList<>();
    boolean timed =
        known.protocol().trialDesign().usesFollowUp() && now.toxicity().value() == Outcome.PENDING;
    if (!place(then, timed).equals(place(now, timed))) {
      long version = placedIn.getOrDefault(id, known.version());
      causes.add(
          cause(
              then,
              kind(version, then.dosing() == null && !then.voided()),
              place(then, timed),
              place(now, timed),
              version));
    }
    for (Endpoint endpoint : Endpoint.values()) {
      Observation was = then.observation(endpoint);
      Observation is = now.observation(endpoint);
      if (was.value() != is.value()) {
        long version = latestVersion(now, endpoint);
        causes.add(
            cause(
                then,
                kind(version, was.value() == Outcome.PENDING),
                endpoint.inWords(was.value()),
                endpoint.inWords(is.value()),
                version));
      }
    }
    return causes;
  }

  // An outcome dated after the cut is absent from the patient as of the cut, and so is its version.
  private long latestVersion(Patient patient, Endpoint endpoint) {
    return requireNonNull(latest.patient(patient.id())).observation(endpoint).version();
  }

  private String kind(long version, boolean unreported) {
    if (version <= known.version()) {
      return "later";
    }
    return unreported ? "late" : "corrected";
  }

  /** With the date of dosing if it is {@code timed}: the design weighs this patient's follow-up. */
  private static String place(Patient patient, boolean timed) {
    String since = timed && patient.dosing() != null ? " since " + patient.start() : "";
    return patient.voided() ? "never dosed" : "on " + patient.received() + since;
  }

  private Hindsight.Cause cause(
      Patient patient, String kind, String then, String now, long version) {
    return new Hindsight.Cause(
        patient.id(),
        patient.site(),
        kind,
        then,
        now,
        version,
        log.events().get((int) version - 1).recordedAt());
  }
}
