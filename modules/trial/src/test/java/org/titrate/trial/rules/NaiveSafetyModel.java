package org.titrate.trial.rules;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.protocol.Protocol;

/**
 * The rules of safety review said again, as plainly as possible. It reads only the commands that
 * were accepted, never an event, and recounts everything each time.
 */
final class NaiveSafetyModel {
  static final class Person {
    final String id;
    final int cohort;
    final String assigned;
    String site;
    String received;
    String toxicity = "pending";
    String efficacy = "pending";
    int grade = -1;
    boolean voided;

    Person(String id, String site, int cohort, String regimen) {
      this.id = id;
      this.site = site;
      this.cohort = cohort;
      assigned = regimen;
      received = regimen;
    }
  }

  record Item(String kind, long version, String patient) {}

  private record Dispute(String id, String patient, int grade) {}

  final Map<String, Person> people = new LinkedHashMap<>();
  final List<Item> open = new ArrayList<>();

  /** The patients said to have had a DLT, until the committee has seen that taken back. */
  final Set<String> toxicities = new HashSet<>();

  /** The patients said to have died, until the committee has seen that. */
  final Set<String> deaths = new HashSet<>();

  private final List<Dispute> disputes = new ArrayList<>();
  private ObjectNode protocol;
  private int cohorts;

  NaiveSafetyModel(ObjectNode protocol) {
    this.protocol = protocol;
  }

  /** {@code lastSignature} is whether the status now shows a complete proposal. */
  void accept(Actor actor, ObjectNode command, Reply reply, boolean lastSignature) {
    Set<String> unsafe = unsafe();
    int before = open.size();
    long version = reply.version();
    Person person = people.get(command.path("patient").asText());
    switch (command.path("type").asText()) {
      case "EnrolCohort" -> {
        cohorts++;
        command
            .path("patients")
            .forEach(one -> add(one.path("id").asText(), one.path("site").asText(), reply));
      }
      case "JoinCohort", "EnrolBackfill" ->
          add(command.path("patient").asText(), command.path("site").asText(), reply);
      case "RecordToxicity" ->
          toxicity(
              person, command.path("toxicity").asBoolean() ? "yes" : "no", false, command, version);
      case "RecordMissing" -> toxicity(person, "missing", false, command, version);
      case "CorrectOutcome" ->
          toxicity(
              person,
              command.path("value").asText().replace("true", "yes").replace("false", "no"),
              true,
              command,
              version);
      case "RecordEfficacy" ->
          person.efficacy = command.path("response").asBoolean() ? "yes" : "no";
      case "RecordDosing" -> dose(person, command.path("regimen").asText(), version);
      case "VoidEnrolment" -> {
        person.voided = true;
        person.received = person.assigned;
      }
      case "CorrectEnrolment" -> person.site = command.path("newSite").asText();
      case "DismissReport" -> dismiss(actor, command.path("report").asText(), version);
      case "AmendProtocol" -> {
        ObjectNode amended = command.withObject("protocol");
        if (!people.isEmpty()
            && !amended.deepCopy().without("title").equals(protocol.deepCopy().without("title"))) {
          open.add(new Item("amendment", version, null));
        }
        protocol = amended;
      }
      case "ReviewSafety" -> close(command.path("version").asLong());
      case "ApproveDecision" -> close(lastSignature ? version : 0);
      default -> {}
    }
    unsafe.removeAll(unsafe());
    if (!unsafe.isEmpty()
        && person != null
        && open.stream()
            .skip(before)
            .noneMatch(item -> item.kind().matches("toxicity-removed|other-regimen"))) {
      open.add(new Item("bar-lifted", version, person.id));
    }
  }

  private void add(String id, String site, Reply reply) {
    people.put(id, new Person(id, site, cohorts, reply.regimen()));
  }

  private void toxicity(
      Person person, String value, boolean correction, JsonNode command, long version) {
    int grade = command.path("grade").asInt(-1);
    boolean disputed = !correction && value.equals("yes") && person.toxicity.equals("no");
    boolean settles = value.equals("yes") && !disputed;
    int worstDisputed = worstDisputed(person);
    boolean known = settles && (correction ? grade == worstDisputed : grade <= worstDisputed);
    if (grade >= protocol.path("reviewGrade").asInt(5) && !known) {
      open.add(new Item(grade == 5 ? "death" : "severe", version, person.id));
      if (grade == 5) {
        deaths.add(person.id);
      }
    }
    if (value.equals("yes")) {
      toxicities.add(person.id);
    }
    if (disputed) {
      disputes.add(new Dispute("dispute-" + version, person.id, grade));
      return;
    }
    boolean ended = settles && disputes.removeIf(one -> one.patient().equals(person.id));
    person.grade = gradeAfter(person, value, correction, grade, ended ? worstDisputed : null);
    if (settles && !person.toxicity.equals("yes") && person.cohort < cohorts) {
      open.add(new Item("late-toxicity", version, person.id));
    } else if (!settles && person.toxicity.equals("yes")) {
      open.add(new Item("toxicity-removed", version, person.id));
    }
    person.toxicity = value;
  }

  private int worstDisputed(Person person) {
    return disputes.stream()
        .filter(one -> one.patient().equals(person.id))
        .mapToInt(Dispute::grade)
        .max()
        .orElse(-1);
  }

  /** {@code disputed} is the worst grade of the disputes that the report ends, if it ends any. */
  private static int gradeAfter(
      Person person, String value, boolean correction, int stated, Integer disputed) {
    if (correction && stated >= 0) {
      return stated;
    }
    boolean stays =
        (person.grade == 5 && !(correction && value.equals("pending")))
            || value.equals(person.toxicity)
            || (value.equals("yes")
                && stated < 0
                && disputed == null
                && person.grade >= 3
                && !person.toxicity.equals("pending"));
    return Math.max(Math.max(stated, disputed == null ? -1 : disputed), stays ? person.grade : -1);
  }

  private void dose(Person person, String regimen, long version) {
    int grade = Math.max(person.grade, worstDisputed(person));
    if (regimen.compareTo(person.received) < 0 && grade >= protocol.path("reviewGrade").asInt(5)) {
      open.add(new Item(grade == 5 ? "death" : "severe", version, person.id));
    }
    if (!regimen.equals(person.received) && !regimen.equals(person.assigned)) {
      open.add(new Item("other-regimen", version, person.id));
    }
    if (!regimen.equals(person.received) && person.toxicity.equals("yes")) {
      open.add(new Item("toxicity-removed", version, person.id));
    }
    person.received = regimen;
    person.voided = false;
  }

  private void dismiss(Actor actor, String report, long version) {
    Dispute dispute =
        disputes.stream().filter(one -> one.id().equals(report)).findAny().orElseThrow();
    disputes.remove(dispute);
    if (actor.site() != null) {
      open.add(new Item("toxicity-removed", version, dispute.patient()));
    } else {
      excuse(dispute.patient());
    }
  }

  private void close(long version) {
    List<Item> closed = open.stream().filter(item -> item.version() <= version).toList();
    open.removeAll(closed);
    for (Item item : closed) {
      if (item.kind().equals("death")) {
        deaths.remove(item.patient());
      } else if (item.kind().equals("toxicity-removed")) {
        excuse(item.patient());
      }
    }
  }

  private void excuse(String patient) {
    if (!people.get(patient).toxicity.equals("yes")
        && disputes.stream().noneMatch(one -> one.patient().equals(patient))) {
      toxicities.remove(patient);
    }
  }

  /** The design is not under test here, so it is asked, but on this model's own count. */
  Decision decision() {
    Protocol parsed = Protocol.stored(protocol);
    List<PatientOutcome> patients = new ArrayList<>();
    for (Person one : people.values()) {
      if (!one.voided) {
        patients.add(
            new PatientOutcome(
                one.cohort,
                parsed.indexOf(one.assigned),
                parsed.indexOf(one.received),
                outcome(one.toxicity),
                outcome(one.efficacy),
                0,
                false));
      }
    }
    return parsed.trialDesign().decide(new TrialHistory(patients));
  }

  private Set<String> unsafe() {
    return decision().regimens().stream()
        .filter(one -> one.barredBy().contains(Bar.UNSAFE))
        .map(Figures::id)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Outcome outcome(String value) {
    return Outcome.valueOf(value.toUpperCase(Locale.ROOT));
  }
}
