package org.titrate.trial.view;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.rules.ApprovalRules;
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
  private final Map<Integer, List<Patient>> latestByCohort;
  private final Map<String, Long> placedIn = new HashMap<>();
  private final PriorityQueue<Change> ahead = new PriorityQueue<>(Comparator.comparing(Change::at));
  private final Set<String> differing = new LinkedHashSet<>();
  private TrialPatients occurred;
  private Instant cut = Instant.MIN;

  HindsightSweep(TrialLog log) {
    this.log = log;
    latest = log.replay().roster();
    zone = latest.protocol().timeZone();
    latestByCohort = latest.patients().stream().collect(Collectors.groupingBy(Patient::cohort));
    known = Trial.replay(log.trial(), log.events().subList(0, 1));
    occurred = new TrialPatients(known.protocol());
    for (Event event : log.events()) {
      if (event.fact() instanceof Fact.DosingRecorded
          || event.fact() instanceof Fact.EnrolmentVoided) {
        placedIn.put(((Fact.OfPatient) event.fact()).patient(), event.version());
      }
    }
  }

  List<Hindsight.Review> reviews() {
    List<Hindsight.Review> reviews = new ArrayList<>();
    for (Event event : log.events().subList(1, log.events().size())) {
      if (event.fact() instanceof Fact.CohortEnrolled enrolled) {
        advanceTo(enrolled.occurredAt().end(zone));
        reviews.add(review(event, enrolled));
      }
      known.apply(event);
      if (event.fact() instanceof Fact.ProtocolAmended) {
        occurred = occurred.under(known.protocol());
      }
      EventDescription.patientsOf(event.fact()).forEach(patient -> compare(patient.id()));
    }
    return reviews;
  }

  /**
   * Admits the cohort before the one being enrolled, then all that had occurred by {@code then}.
   */
  private void advanceTo(Instant then) {
    Cohort previous = known.roster().latestCohort();
    if (previous != null) {
      occurred.addLike(previous);
      for (Patient patient : latestByCohort.getOrDefault(previous.number(), List.of())) {
        Stream.of(
                patient.enrolledAt(),
                patient.start(),
                patient.toxicity().occurredAt(),
                patient.efficacy().occurredAt())
            .filter(Objects::nonNull)
            .forEach(at -> ahead.add(new Change(at.start(zone), patient)));
      }
    }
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

  private Hindsight.Review review(Event event, Fact.CohortEnrolled enrolled) {
    Decision asMade = enrolled.decision();
    Decision now =
        differing.isEmpty() ? asMade : occurred.protocol().design().decide(occurred.evidence());
    List<Hindsight.Cause> causes =
        differing.stream()
            .limit(MAX_CAUSES)
            .flatMap(id -> causes(id).stream())
            .limit(MAX_CAUSES)
            .toList();
    return new Hindsight.Review(
        enrolled.cohort(),
        event.version(),
        enrolled.occurredAt(),
        enrolled.regimen(),
        enrolled.override() != null,
        asMade,
        now,
        asMade.action() != now.action() || !ApprovalRules.sameChances(asMade, now),
        causes,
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
    if (!place(then).equals(place(now))) {
      long version = placedIn.getOrDefault(id, known.version());
      causes.add(
          cause(
              then,
              kind(version, then.dosing() == null && !then.voided()),
              place(then),
              place(now),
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

  private static String place(Patient patient) {
    return patient.voided() ? "never dosed" : "on " + patient.received();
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
