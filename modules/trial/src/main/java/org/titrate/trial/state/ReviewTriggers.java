package org.titrate.trial.state;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.LiftedBar;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.ReviewItem.Kind;

/**
 * The review items that an event opens. They follow from how the patient changes, not from the type
 * of the event, so every route to the same change opens the same item.
 */
public final class ReviewTriggers {
  private static final Set<Kind> EXPLAIN_A_LIFT =
      EnumSet.of(Kind.TOXICITY_REMOVED, Kind.OTHER_REGIMEN, Kind.AMENDMENT);

  private final Trial trial;
  private final Event event;
  private final List<LiftedBar> lifted;
  private final List<ReviewItem> items = new ArrayList<>();
  private boolean required;

  private ReviewTriggers(Trial trial, Event event) {
    this.trial = trial;
    this.event = event;
    required = trial.protocol().reviewRequired();
    lifted =
        event.edition().reviewsSafety()
            ? event.metadata().barsLifted()
            : SafetyBars.liftedBy(trial, event);
  }

  /** The items that {@code event} opens as the next event of {@code before}. */
  public static List<ReviewItem> of(Trial before, Event event) {
    return before.version() == 0 ? List.of() : new ReviewTriggers(before, event).find();
  }

  /**
   * The item for safety bars that follow-up alone has lifted since the latest event, if it has
   * lifted any. The next event states those bars, and so opens the item for good.
   */
  public static @Nullable ReviewItem byFollowUp(Trial trial, Instant at) {
    List<LiftedBar> lifted = SafetyBars.liftedByFollowUp(trial, at);
    return lifted.isEmpty()
        ? null
        : new ReviewItem(
            Kind.BAR_LIFTED,
            trial.version(),
            "Longer follow-up has lifted " + inWords(lifted, trial.protocol()) + ".",
            null,
            null,
            null,
            trial.protocol().reviewRequired());
  }

  /** When the news in an event occurred, given the patients as it leaves them. */
  static EventTime dateOf(Event event, List<Patient> patients) {
    if (event.fact() instanceof Fact.ToxicityDisputed dispute) {
      return dispute.occurredAt();
    }
    if (event.fact() instanceof Fact.DosingRecorded dosing) {
      return dosing.occurredAt();
    }
    return patients.stream()
        .flatMap(patient -> Stream.of(patient.toxicity(), patient.efficacy()))
        .filter(observed -> observed.version() == event.version())
        .flatMap(observed -> Stream.ofNullable(observed.occurredAt()))
        .findAny()
        .orElseGet(() -> EventTime.of(event.recordedAt()));
  }

  private List<ReviewItem> find() {
    Patient subject = null;
    for (Patient after : PatientFacts.after(trial, event)) {
      Patient before = trial.roster().patient(after.id());
      if (before != null) {
        subject = after;
        grade(after);
        change(before, after);
      }
    }
    if (event.fact() instanceof Fact.ProtocolAmended amended) {
      amendment(amended.protocol());
    } else if (event.fact() instanceof Fact.ReportDismissed dismissed
        && event.actor().role() == Role.SITE) {
      dismissalBySite(dismissed);
    }
    if (!lifted.isEmpty()
        && !trial.roster().patients().isEmpty()
        && items.stream().noneMatch(item -> EXPLAIN_A_LIFT.contains(item.kind()))) {
      open(
          Kind.BAR_LIFTED, subject, "New information has changed what the design bars for safety.");
    }
    return items;
  }

  private void grade(Patient after) {
    Integer grade = event.fact() instanceof Fact.Graded graded ? graded.grade() : null;
    if (event.fact() instanceof Fact.OutcomeCorrected change && change.milderGrade() != null) {
      grade = change.milderGrade();
    }
    Event dispute = trial.disputes().worstOf(after.id());
    // The dispute opened an item for this grade already; a second would read as a second death.
    boolean handedOn =
        dispute != null
            && after.hasToxicity()
            && Objects.equals(grade, ((Fact.Graded) dispute.fact()).grade());
    if (!handedOn) {
      severe(grade, after, on(after));
    }
  }

  private void severe(@Nullable Integer grade, @Nullable Patient patient, String where) {
    if (Objects.equals(grade, Protocol.DEATH_GRADE)) {
      open(Kind.DEATH, patient, "A death (grade 5) was reported" + where + ".");
    } else if (trial.protocol().isSevere(grade)) {
      open(Kind.SEVERE, patient, "A grade " + grade + " adverse event was reported" + where + ".");
    }
  }

  private void change(Patient before, Patient after) {
    boolean moved = !before.received().equals(after.received());
    if (after.hasToxicity() && !before.hasToxicity() && isLate(before)) {
      open(
          Kind.LATE_TOXICITY,
          after,
          "A DLT" + on(after) + " was reported after later patients had been assigned.");
    }
    if (moved && !after.received().equals(after.assigned())) {
      open(
          Kind.OTHER_REGIMEN,
          after,
          "A patient assigned %s received %s."
              .formatted(
                  trial.protocol().named(after.assigned()),
                  trial.protocol().named(after.received())));
    }
    if (moved && !isMoreToxic(after.received(), before.received())) {
      // The committee may have let the trial go on because it took this for another regimen's.
      severe(worstGrade(after), after, on(after) + ", and not" + on(before) + " as first recorded");
    }
    if (before.hasToxicity() && (moved || !after.hasToxicity())) {
      String now = moved ? "counts" + on(after) + " instead" : "no longer counts";
      open(Kind.TOXICITY_REMOVED, after, "A DLT" + on(before) + " " + now + ".");
    } else if (!after.hasToxicity() && trial.disputes().endedBy(event, before)) {
      open(
          Kind.TOXICITY_REMOVED,
          after,
          "A disputed DLT" + on(after) + " was dropped by a correction.");
    }
  }

  private boolean isMoreToxic(String regimen, String other) {
    Protocol protocol = trial.protocol();
    return protocol.ordering().moreToxic(protocol.indexOf(regimen), protocol.indexOf(other));
  }

  /** The worst grade on record for the patient, disputed reports included. */
  private @Nullable Integer worstGrade(Patient patient) {
    return Stream.concat(
            Stream.of(patient.toxicity().grade(), patient.efficacy().grade()),
            trial.disputes().of(patient.id()).stream().map(Fact.ToxicityDisputed::grade))
        .filter(Objects::nonNull)
        .max(Integer::compare)
        .orElse(null);
  }

  /** Whether a toxicity of this patient comes too late for the assignments made since. */
  private boolean isLate(Patient patient) {
    // These designs expect to assign patients while others are still under observation.
    boolean routine = trial.protocol().trialDesign().enrolsWhilePending();
    return (patient.backfill() || patient.cohort() < trial.roster().cohorts().size())
        && (!routine || trial.reliedOnNo(patient.toxicity()));
  }

  /** A site may take back its own report, but not in silence. */
  private void dismissalBySite(Fact.ReportDismissed dismissed) {
    Patient patient =
        dismissed.patient() == null ? null : trial.roster().patient(dismissed.patient());
    String where = patient == null ? "" : on(patient);
    if (dismissed.hold().equals("dispute")) {
      open(Kind.TOXICITY_REMOVED, patient, "A site dismissed its report of a DLT" + where + ".");
    } else if (trial.protocol().isSevere(dismissed.grade())) {
      severe(
          dismissed.grade(),
          patient,
          where + ", in a report that was refused and that its site then dismissed");
    } else if (patient != null && !patient.hasToxicity()) {
      open(
          Kind.TOXICITY_REMOVED,
          patient,
          "A site dismissed a refused report that may have been of a DLT" + where + ".");
    }
  }

  private void amendment(JsonNode after) {
    JsonNode before = trial.protocol().json();
    Protocol amended = Protocol.stored(after);
    required |= amended.reviewRequired();
    Set<String> changed = new TreeSet<>();
    before.fieldNames().forEachRemaining(changed::add);
    after.fieldNames().forEachRemaining(changed::add);
    changed.removeIf(key -> before.path(key).equals(after.path(key)));
    changed.removeAll(Set.of("title", "$schema"));
    if (Set.copyOf(amended.sites()).containsAll(trial.protocol().sites())) {
      changed.remove("sites");
    }
    if (!changed.isEmpty() && !trial.roster().patients().isEmpty()) {
      open(Kind.AMENDMENT, null, "The protocol was amended: " + String.join(", ", changed) + ".");
    }
  }

  private String on(Patient patient) {
    return " on " + trial.protocol().named(patient.received());
  }

  private void open(Kind kind, @Nullable Patient patient, String message) {
    boolean explainsLift =
        !lifted.isEmpty() && (kind == Kind.BAR_LIFTED || EXPLAIN_A_LIFT.contains(kind));
    items.add(
        new ReviewItem(
            kind,
            event.version(),
            explainsLift
                ? message + " This lifts " + inWords(lifted, trial.protocol()) + "."
                : message,
            patient == null ? null : patient.site(),
            patient == null ? null : patient.id(),
            patient == null ? null : patient.received(),
            required || kind == Kind.DEATH));
  }

  private static String inWords(List<LiftedBar> lifted, Protocol protocol) {
    return lifted.stream()
        .map(
            one ->
                one.regimen() == null
                    ? "the stop for safety"
                    : "the safety bar on " + protocol.named(one.regimen()))
        .collect(joining(" and "));
  }
}
