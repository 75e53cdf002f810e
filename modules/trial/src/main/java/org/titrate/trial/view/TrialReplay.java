package org.titrate.trial.view;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.alert.Alerts;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Edition;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.ApprovalRules;
import org.titrate.trial.rules.EnrolmentWarnings;
import org.titrate.trial.rules.Evaluation;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.rules.Holds;
import org.titrate.trial.rules.Joining;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.Trial;

/** A log replayed to a cut. */
public final class TrialReplay {
  private final TrialLog known;
  private final Trial trial;
  private final @Nullable EventTime asOf;
  private final Instant moment;
  private final Evaluation evaluation;
  private final List<String> warnings;

  public TrialReplay(TrialLog log, DataCut cut, Instant now) {
    known = log.knownBy(cut);
    asOf = cut.asOf();
    Trial whole = known.replay();
    Instant occurredBy = asOf == null ? Instant.MAX : asOf.end(whole.protocol().timeZone());
    trial = asOf == null ? whole : whole.asOf(occurredBy);
    Event ahead = known.stampedAheadOf(now);
    warnings =
        ahead == null
            ? List.of()
            : List.of(
                "Version %d is stamped %s, which is still in the future: a clock ran ahead, or this one is behind. Later events carry that stamp until the clock reaches it."
                    .formatted(ahead.version(), ahead.recordedAt()));
    Instant latest = ahead != null || now.isAfter(whole.recordedAt()) ? now : whole.recordedAt();
    moment = Collections.min(List.of(latest, log.knownTime(cut), occurredBy));
    // What was known then is judged by the rules of then.
    boolean past = cut.atVersion() != null || cut.knownAt() != null;
    evaluation = new Evaluation(trial, past ? whole.edition() : Edition.CURRENT, moment);
  }

  /** The trial at the cut, with the edition and the time that it is judged by. */
  public Evaluation evaluation() {
    return evaluation;
  }

  /** The trial at the cut, only for reading. */
  public Trial trial() {
    return trial;
  }

  public Status status() {
    Protocol protocol = trial.protocol();
    List<UnreadReport> unread = asOf == null ? known.unread() : known.unreadAt(moment);
    List<HoldDetail> holds = Holds.on(evaluation, unread);
    Map<Long, String> terms = new HashMap<>();
    known.texts().stream()
        .filter(text -> text.field().equals("term"))
        .forEach(text -> terms.put(text.version(), text.text()));
    Event decline = trial.signing().decline();
    List<PatientStatus> patients =
        trial.roster().patients().stream()
            .map(patient -> PatientStatus.of(patient, evaluation, terms))
            .toList();
    return new Status(
        trial.id(),
        trial.version(),
        trial.state(),
        evaluation.decision(),
        Holds.kinds(holds),
        cohorts(),
        patients,
        holds,
        Status.Posterior.of(protocol.trialDesign(), evaluation.history()),
        Overdue.among(patients, protocol, moment),
        trial.interims().values().stream().map(TrialReplay::interim).toList(),
        approval(),
        closing(),
        trial.simulated(),
        trial.recordedAt(),
        asOf,
        protocol.json(),
        List.copyOf(evaluation.reviews()),
        Alerts.on(evaluation),
        decline == null
            ? null
            : new Status.Decline(
                decline.version(), decline.actor().inWords(), decline.recordedAt()),
        ApprovalRules.signedOverride(evaluation),
        Joining.regimen(evaluation, unread),
        Joining.backfillRegimen(evaluation, unread),
        Stream.concat(warnings.stream(), EnrolmentWarnings.ofAdvice(evaluation).stream()).toList());
  }

  private List<Status.CohortStatus> cohorts() {
    List<Status.CohortStatus> cohorts = new ArrayList<>();
    for (Cohort cohort : trial.roster().cohorts()) {
      cohorts.add(
          new Status.CohortStatus(
              cohort.number(),
              cohort.regimen(),
              new ArrayList<>(),
              cohort.enrolledAt(),
              cohort.version(),
              known.fact(cohort.version()).override(),
              cohort.label()));
    }
    for (Patient patient : trial.roster().patients()) {
      if (!patient.voided() && !patient.backfill()) {
        cohorts.get(patient.cohort() - 1).patients().add(patient.id());
      }
    }
    return cohorts;
  }

  private static Status.Interim interim(Event event) {
    Fact.InterimAnalysisLocked locked = (Fact.InterimAnalysisLocked) event.fact();
    return new Status.Interim(locked.name(), locked.asOf(), locked.atVersion(), locked.decision());
  }

  private Status.@Nullable Approval approval() {
    Event event = trial.signing().latest();
    if (event == null) {
      return null;
    }

    return new Status.Approval(
        event.version(),
        event.actor().inWords(),
        event.recordedAt(),
        trial.signing().override(),
        ApprovalRules.isStale(evaluation),
        trial.signing().signatures().stream()
            .map(
                one -> new Status.Signatory(one.version(), one.actor().inWords(), one.recordedAt()))
            .toList(),
        trial.protocol().signatures());
  }

  private Status.@Nullable Closing closing() {
    Event event = trial.closing();
    if (event == null) {
      return null;
    }
    Fact.TrialClosed closed = (Fact.TrialClosed) event.fact();
    long since =
        known.events().stream()
            .skip(event.version())
            .filter(later -> later.fact() instanceof Fact.OfPatient)
            .count();
    return new Status.Closing(
        event.version(),
        event.recordedAt(),
        closed.regimen(),
        closed.decision(),
        closed.override() != null,
        since);
  }
}
