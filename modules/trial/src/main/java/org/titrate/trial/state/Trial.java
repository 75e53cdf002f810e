package org.titrate.trial.state;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Edition;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.Fact.CohortEnrolled;
import org.titrate.trial.protocol.Protocol;

/** One trial, folded from its events. Mutable, and not safe to share between threads. */
public final class Trial {
  private record Amendment(long version, Instant recordedAt, Protocol protocol) {}

  private final String id;
  private final List<Amendment> protocols = new ArrayList<>();
  private final List<Event> stateChanges = new ArrayList<>();

  private final Map<String, Event> interims = new LinkedHashMap<>();
  private final BitSet withFreeText = new BitSet();
  private long version;
  private Instant recordedAt = Instant.MIN;
  private boolean simulated;
  private String lastLink = "";
  private @Nullable TrialPatients roster;
  private Edition edition = Edition.FIRST;
  private Disputes disputes = new Disputes();
  private Signing signing = new Signing();
  private OpenReviews reviews = new OpenReviews();
  private long lastToxicityVersion;
  private @Nullable EventTime toxicityBelowLatestCohort;
  private @Nullable Decision decision;
  private @Nullable Boolean complete;
  private Instant decidedAt = Instant.MIN;
  private Instant moment = Instant.MIN;
  private long lastAssignmentVersion;

  private Trial(String id) {
    this.id = id;
  }

  /** A trial with no event yet. */
  public static Trial unopened(String id) {
    return new Trial(id);
  }

  public static Trial replay(String id, List<Event> events) {
    Trial trial = new Trial(id);
    events.forEach(trial::apply);
    return trial;
  }

  /**
   * Folds in the next event. Throws {@link IllegalStateException} on a gap, a foreign event or a
   * falling edition.
   */
  public void apply(Event event) {
    if (event.version() != version + 1 || !event.trial().equals(id)) {
      throw new IllegalStateException(
          "trial %s needs version %d next, not version %d of trial %s"
              .formatted(id, version + 1, event.version(), event.trial()));
    }
    if (event.edition().compareTo(edition) < 0) {
      throw new IllegalStateException(
          "version %d of trial %s has revision %d after revision %d, but the edition of the rules never falls"
              .formatted(event.version(), id, event.edition().revision(), edition.revision()));
    }
    List<Patient> patients = PatientFacts.after(this, event);
    for (ReviewItem item : ReviewTriggers.of(this, event)) {
      reviews.open(item, ReviewTriggers.dateOf(event, patients));
      signing.outdate();
    }
    change(event).run();
    patients.forEach(patient -> put(patient, event.version()));
    edition = event.edition();
    version = event.version();
    recordedAt = event.recordedAt();
    decision = null;
    moment = recordedAt;
    if (!event.metadata().texts().isEmpty()) {
      withFreeText.set(Math.toIntExact(version));
    }
  }

  private void put(Patient patient, long eventVersion) {
    Patient before = roster().patient(patient.id());
    roster().put(patient);
    lastAssignmentVersion = before == null ? eventVersion : lastAssignmentVersion;
    if (!patient.hasToxicity()
        || (before != null
            && before.hasToxicity()
            && before.received().equals(patient.received()))) {
      return;
    }
    lastToxicityVersion = eventVersion;
    int latest = protocol().indexOf(requireNonNull(roster().latestCohort()).regimen());
    if (toxicityBelowLatestCohort == null
        && protocol().ordering().moreToxic(latest, protocol().indexOf(patient.received()))) {
      toxicityBelowLatestCohort = patient.toxicity().occurredAt();
    }
  }

  /** What the event changes beside its patients. */
  private Runnable change(Event event) {
    Fact fact = event.fact();
    return switch (fact.kind()) {
      case TRIAL_OPENED -> () -> open(event, (Fact.TrialOpened) fact);
      case PROTOCOL_AMENDED -> () -> adopt(event, ((Fact.ProtocolAmended) fact).protocol());
      case COHORT_ENROLLED -> () -> enrol(event, (CohortEnrolled) fact);
      case TOXICITY_RECORDED, TOXICITY_DISPUTED, OUTCOME_CORRECTED ->
          () ->
              disputes.follow(
                  event, requireNonNull(roster().patient(((Fact.OfPatient) fact).patient())));
      case REPORT_DISMISSED -> () -> disputes.dismiss((Fact.ReportDismissed) fact);
      case INTERIM_ANALYSIS_LOCKED ->
          () -> interims.put(((Fact.InterimAnalysisLocked) fact).name(), event);
      case DECISION_APPROVED -> () -> sign(event);
      case DECISION_DECLINED -> () -> signing.decline(event);
      case SAFETY_REVIEWED -> () -> reviews.closeUpTo(((Fact.SafetyReviewed) fact).version());
      case TEXT_REDACTED ->
          () -> withFreeText.clear(Math.toIntExact(((Fact.TextRedacted) fact).version()));
      case ENROLMENT_SUSPENDED, ENROLMENT_RESUMED, TRIAL_CLOSED -> () -> changeState(event);
      case COHORT_JOINED,
          BACKFILL_ENROLLED,
          ENROLMENT_CORRECTED,
          EFFICACY_RECORDED,
          MISSING_RECORDED,
          DOSING_RECORDED,
          ENROLMENT_VOIDED ->
          () -> {};
    };
  }

  private void enrol(Event event, CohortEnrolled fact) {
    roster().addCohort(fact, event.version());
    lastLink = fact.draw().seed();
    toxicityBelowLatestCohort = null;
    signing.clear();
    if (!event.edition().reviewsSafety()) {
      reviews.closeUpTo(event.version());
    }
  }

  private void sign(Event event) {
    if (signing.sign(event, protocol().signatures()) && event.edition().reviewsSafety()) {
      reviews.closeUpTo(event.version());
    }
  }

  /** Whether a patient has been assigned while this outcome was on record as "no". */
  boolean reliedOnNo(Observation observed) {
    return observed.reliedOnNo()
        || (observed.value() == Outcome.NO && observed.version() < lastAssignmentVersion);
  }

  private void open(Event event, Fact.TrialOpened opened) {
    simulated = opened.simulated();
    lastLink = opened.commitment();
    adopt(event, opened.protocol());
  }

  private void changeState(Event event) {
    stateChanges.add(event);
    if (state() == TrialState.CLOSED) {
      signing.clear();
    } else {
      signing.cancel(event.edition());
    }
  }

  private void adopt(Event event, JsonNode json) {
    Protocol protocol = Protocol.stored(json);
    protocols.add(new Amendment(event.version(), event.recordedAt(), protocol));
    roster = roster == null ? new TrialPatients(protocol) : roster.under(protocol);
    signing.cancel(event.edition());
  }

  /**
   * What is now known about {@code cut}: the facts that had occurred by then, with their latest
   * values. The committee's acts occur when they are recorded. The result is only for reading.
   */
  public Trial asOf(Instant cut) {
    ZoneId zone = protocol().timeZone();
    List<Cohort> cohorts = roster().cohorts();
    int enrolled = cohorts.size();
    while (enrolled > 0 && !cohorts.get(enrolled - 1).enrolledAt().isBy(cut, zone)) {
      enrolled--;
    }
    TrialPatients then =
        new TrialPatients(protocolBy(cut, enrolled == 0 ? 1 : cohorts.get(enrolled - 1).version()));
    cohorts.subList(0, enrolled).forEach(then::addLike);
    for (Patient patient : roster().patients()) {
      Patient asOf = patient.cohort() <= enrolled ? patient.asOf(cut, zone) : null;
      if (asOf != null) {
        then.put(asOf);
      }
    }
    Trial past = new Trial(id);
    past.version = version;
    past.recordedAt = recordedAt;
    past.moment = cut;
    past.simulated = simulated;
    past.roster = then;
    Predicate<Event> byThen = event -> !event.recordedAt().isAfter(cut);
    stateChanges.stream().filter(byThen).forEach(past.stateChanges::add);
    past.edition = edition;
    past.signing = signing.asOf(cut);
    past.reviews = reviews.asOf(cut, zone);
    past.lastToxicityVersion = lastToxicityVersion;
    if (enrolled == cohorts.size()
        && toxicityBelowLatestCohort != null
        && toxicityBelowLatestCohort.isBy(cut, zone)) {
      past.toxicityBelowLatestCohort = toxicityBelowLatestCohort;
    }
    past.interims.putAll(interims);
    past.disputes = disputes.asOf(cut, zone);
    return past;
  }

  // A trial brought in after the fact has cohorts dated before the amendments they were made under.
  private Protocol protocolBy(Instant cut, long latestEnrolment) {
    Protocol inForce = protocols.get(0).protocol();
    for (Amendment amendment : protocols) {
      if (amendment.version() <= latestEnrolment || !amendment.recordedAt().isAfter(cut)) {
        inForce = amendment.protocol();
      }
    }
    return inForce;
  }

  public String id() {
    return id;
  }

  /** 0 until the trial is opened. */
  public long version() {
    return version;
  }

  /** When the latest event was recorded. */
  public Instant recordedAt() {
    return recordedAt;
  }

  public boolean simulated() {
    return simulated;
  }

  public Protocol protocol() {
    return roster().protocol();
  }

  /** The protocol that was in force at a version. */
  public Protocol protocolAt(long eventVersion) {
    return protocolBy(Instant.MIN, eventVersion);
  }

  public TrialPatients roster() {
    if (roster == null) {
      throw new IllegalStateException("trial " + id + " is not open");
    }
    return roster;
  }

  public TrialState state() {
    Fact last = stateChanges.isEmpty() ? null : stateChanges.get(stateChanges.size() - 1).fact();
    if (last instanceof Fact.TrialClosed) {
      return TrialState.CLOSED;
    }
    return last instanceof Fact.EnrolmentSuspended ? TrialState.SUSPENDED : TrialState.OPEN;
  }

  /** The decision at the time of the latest event, or at the cut of a trial {@link #asOf} one. */
  public Decision decision() {
    return decision(moment);
  }

  /** The design's advice; once closed, its final rule. The time matters only to follow-up. */
  public Decision decision(Instant at) {
    if (decision == null || (!at.equals(decidedAt) && protocol().trialDesign().usesFollowUp())) {
      decision = state() == TrialState.CLOSED ? conclusion(at) : roster().decide(at);
      decidedAt = at;
      complete = null;
    }
    return decision;
  }

  /** Whether the design needs no more patients; provisional while an outcome is pending. */
  public boolean isComplete(Instant at) {
    Action action = decision(at).action();
    if (complete == null) {
      complete =
          action == Action.RECOMMEND
              || (action == Action.WAIT && protocol().trialDesign().complete(roster().history(at)));
    }
    return complete;
  }

  /** The design's advice once an amendment, or an event about one enrolled patient, is applied. */
  Decision decisionAfter(Event event) {
    if (event.fact() instanceof Fact.ProtocolAmended amended) {
      Protocol protocol = Protocol.stored(amended.protocol());
      return roster().under(protocol).decide(event.recordedAt());
    }
    // Changing one patient and changing back costs the same however large the trial is.
    Patient after = PatientFacts.after(this, event).get(0);
    Patient before = requireNonNull(roster().patient(after.id()));
    roster().put(after);
    try {
      return roster().decide(event.recordedAt());
    } finally {
      roster().put(before);
    }
  }

  /** What the design would recommend if the trial ended at that time. */
  public Decision conclusion(Instant at) {
    Decision next = roster().decide(at);
    return next.action() == Action.STOP || next.action() == Action.RECOMMEND
        ? next
        : protocol().trialDesign().conclude(roster().history(at));
  }

  /** The latest link of the draw chain that the log shows. */
  public String lastLink() {
    return lastLink;
  }

  public Disputes disputes() {
    return disputes;
  }

  /** The {@code InterimAnalysisLocked} events, by name. */
  public Map<String, Event> interims() {
    return Collections.unmodifiableMap(interims);
  }

  public Signing signing() {
    return signing;
  }

  public OpenReviews reviews() {
    return reviews;
  }

  /** The edition of the rules that judged the latest event. */
  public Edition edition() {
    return edition;
  }

  /** The latest event by which a toxicity came to count on some regimen; 0 if none has. */
  public long lastToxicityVersion() {
    return lastToxicityVersion;
  }

  /** Whether, since the latest cohort opened, a toxicity has come to count on a lower regimen. */
  public boolean hasToxicityBelowLatestCohort() {
    return toxicityBelowLatestCohort != null;
  }

  /** The {@code TrialClosed} event. */
  public @Nullable Event closing() {
    return state() == TrialState.CLOSED ? stateChanges.get(stateChanges.size() - 1) : null;
  }

  /** Whether the event has free text that is not redacted. */
  public boolean hasFreeText(long eventVersion) {
    return eventVersion >= 1 && eventVersion <= version && withFreeText.get((int) eventVersion);
  }
}
