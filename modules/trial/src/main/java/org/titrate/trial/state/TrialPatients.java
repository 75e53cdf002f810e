package org.titrate.trial.state;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.RunningHistory;
import org.titrate.design.api.TrialHistory;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;

/** A trial's patients and cohorts, and the evidence they give. Each change takes constant time. */
public final class TrialPatients {
  private final Protocol protocol;
  private final Map<String, Patient> patients = new LinkedHashMap<>();
  private final List<Cohort> cohorts = new ArrayList<>();
  private final Map<String, String> idsByLowerCase = new HashMap<>();
  private final Map<String, Set<String>> pendingByRegimen = new HashMap<>();
  private final Map<String, Integer> places = new LinkedHashMap<>();
  private final Map<String, NavigableMap<Integer, Patient>> byRegimen = new HashMap<>();
  private final RunningHistory history = new RunningHistory();
  private int evaluable;
  private int toxicityPending;

  public TrialPatients(Protocol protocol) {
    this.protocol = protocol;
  }

  /** The same patients, counted by another protocol. */
  public TrialPatients under(Protocol other) {
    TrialPatients roster = new TrialPatients(other);
    cohorts.forEach(roster::addLike);
    places.keySet().forEach(roster::reserve);
    patients.values().forEach(roster::put);
    return roster;
  }

  /** Adds the next cohort, with none of the patients of {@code cohort} yet. */
  public void addLike(Cohort cohort) {
    cohorts.add(cohort.emptied());
  }

  void addCohort(Fact.CohortEnrolled fact, long version) {
    String label = protocol.regimen(fact.regimen()).label();
    List<String> passed = fact.override() == null ? List.of() : fact.override().passes();
    cohorts.add(
        new Cohort(
            cohorts.size() + 1,
            fact.regimen(),
            label,
            fact.occurredAt(),
            version,
            passed,
            fact.size()));
  }

  /** The date that the patient's cohort has with this patient in it: that of its first patient. */
  public EventTime cohortDateWith(Patient patient) {
    Cohort cohort = cohorts.get(patient.cohort() - 1);
    return cohort.members().stream()
        .map(id -> id.equals(patient.id()) ? patient : requireNonNull(patients.get(id)))
        .map(Patient::enrolledAt)
        .min(Comparator.comparing(at -> at.start(protocol.timeZone())))
        .orElse(cohort.enrolledAt());
  }

  /** A patient's place in the order of enrolment, which can be kept before the patient is put. */
  public int reserve(String id) {
    if (!places.containsKey(id)) {
      history.set(places.size(), PatientOutcome.of(0, 0, Outcome.MISSING, Outcome.MISSING));
      places.put(id, places.size());
    }
    return requireNonNull(places.get(id));
  }

  /** Adds a patient, or replaces what was known of one. */
  public void put(Patient patient) {
    Patient before = patients.put(patient.id(), patient);
    Cohort cohort = cohorts.get(patient.cohort() - 1);
    if (before == null) {
      idsByLowerCase.putIfAbsent(patient.id().toLowerCase(Locale.ROOT), patient.id());
      if (!patient.backfill()) {
        cohort.members().add(patient.id());
      }
    } else {
      count(before, -1);
      if (!before.enrolledAt().equals(patient.enrolledAt())) {
        cohort.redate(cohortDateWith(patient));
      }
    }
    count(patient, 1);
    int place = reserve(patient.id());
    history.set(place, outcome(patient, 0));
    if (before != null) {
      on(before.received()).remove(place);
    }
    if (!patient.voided()) {
      on(patient.received()).put(place, patient);
    }
  }

  private NavigableMap<Integer, Patient> on(String regimen) {
    return byRegimen.computeIfAbsent(regimen, id -> new TreeMap<>());
  }

  /** The first patient on a regimen whose enrolment is not void. */
  public @Nullable Patient firstOn(String regimen) {
    Map.Entry<Integer, Patient> first = on(regimen).firstEntry();
    return first == null ? null : first.getValue();
  }

  /** The patients whose toxicity outcome is pending. */
  public List<Patient> pending() {
    return protocol.regimenIds().stream().flatMap(id -> pendingOn(id).stream()).toList();
  }

  private void count(Patient patient, int change) {
    if (!patient.evaluable()) {
      return;
    }
    Outcome toxicity = patient.toxicity().value();
    if (toxicity == Outcome.PENDING) {
      toxicityPending += change;
      Set<String> pending =
          pendingByRegimen.computeIfAbsent(patient.received(), id -> new TreeSet<>());
      if (change > 0) {
        pending.add(patient.id());
      } else {
        pending.remove(patient.id());
      }
    }
    if (patient.backfill()) {
      return;
    }
    evaluable += change;
    cohorts.get(patient.cohort() - 1).count(patient.toxicity(), change);
  }

  private PatientOutcome outcome(Patient patient, double followUp) {
    Observation toxicity = patient.toxicity();
    return new PatientOutcome(
        patient.cohort(),
        protocol.indexOf(patient.assigned()),
        regimenOf(patient),
        patient.evaluable() ? toxicity.value() : Outcome.MISSING,
        patient.efficacy().value(),
        followUp,
        patient.backfill(),
        Math.max(patient.cohort(), toxicity.knownAtCohort()));
  }

  private int regimenOf(Patient patient) {
    int received = protocol.indexOf(patient.received());
    // Looking back, the protocol of the day may lack a regimen that a later amendment added.
    return received >= 0 ? received : protocol.indexOf(patient.assigned());
  }

  /** The evidence at a time, which must not be used once the patients have changed. */
  public TrialHistory history(Instant at) {
    if (!protocol.trialDesign().usesFollowUp()) {
      return history.view();
    }
    return new TrialHistory(
        places.keySet().stream()
            .flatMap(id -> Stream.ofNullable(patients.get(id)))
            .map(one -> outcome(one, one.followUp(protocol, at)))
            .toList());
  }

  /** The design's advice on these patients at a time. */
  public Decision decide(Instant at) {
    return protocol.trialDesign().decide(history(at));
  }

  public Protocol protocol() {
    return protocol;
  }

  public @Nullable Patient patient(String id) {
    return patients.get(id);
  }

  /** The id of a patient that differs from this one at most in case. */
  public @Nullable String idIgnoringCase(String id) {
    return idsByLowerCase.get(id.toLowerCase(Locale.ROOT));
  }

  /** The patients on a regimen whose toxicity outcome is pending, by id. */
  public List<Patient> pendingOn(String regimen) {
    return pendingByRegimen.getOrDefault(regimen, Set.of()).stream()
        .map(id -> requireNonNull(patients.get(id)))
        .toList();
  }

  /** In the order of enrolment. */
  public Collection<Patient> patients() {
    return Collections.unmodifiableCollection(patients.values());
  }

  public List<Cohort> cohorts() {
    return Collections.unmodifiableList(cohorts);
  }

  public @Nullable Cohort latestCohort() {
    return cohorts.isEmpty() ? null : cohorts.get(cohorts.size() - 1);
  }

  /** The patients that the sample size still has room for. */
  public int placesLeft() {
    return Math.max(0, protocol.maxPatients() - evaluable);
  }

  public int evaluable() {
    return evaluable;
  }

  public int toxicityPending() {
    return toxicityPending;
  }
}
