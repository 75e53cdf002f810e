package org.titrate.trial;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.titrate.design.Figures;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.recheck.EventRecheck;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.CommandResult;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** A trial in memory, driven by commands as their senders would write them. */
public final class TrialFixture {
  public static final String TRIAL = "DEMO";
  public static final Actor CHAIR = Actor.ofUser("chair", Role.COMMITTEE, null);
  public static final Actor MEMBER = Actor.ofUser("member", Role.COMMITTEE, null);
  public static final Actor PARIS = Actor.ofSite("paris");

  public final Trial trial = Trial.unopened(TRIAL);
  public final List<Event> events = new ArrayList<>();
  public final List<FreeText> texts = new ArrayList<>();
  public final List<UnreadReport> unread = new ArrayList<>();
  public Instant now = Instant.parse("2026-01-01T12:00:00Z");
  public LocalDate day = LocalDate.parse("2020-01-06");
  private static final TrialSecret SECRET = new TrialSecret(new byte[32], TRIAL);
  private int commands;
  private int patients;

  /** Four regimens in a chain, cohorts of three, and a safety bar that two toxicities can raise. */
  public static ObjectNode protocol() {
    return json(
        """
        {'trial': 'DEMO', 'sites': ['paris', 'lancaster'],
         'regimens': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}],
         'maxPatients': 24, 'cohortSize': 3, 'windows': {'toxicity': 'P21D', 'efficacy': 'P42D'},
         'design': {'kind': 'we', 'target': {'toxicity': 0.01, 'efficacy': 0.99},
           'prior': {'toxicity': [0.05, 0.15, 0.25, 0.35], 'efficacy': [0.55, 0.6, 0.65, 0.7]},
           'safety': {'threshold': 0.4, 'rate': 0.1, 'limit': 0.3}}}
        """);
  }

  public static ObjectNode json(String singleQuoted) {
    return (ObjectNode) Json.parse(singleQuoted.replace('\'', '"'));
  }

  public static TrialFixture open(Consumer<ObjectNode> edit) {
    ObjectNode protocol = protocol();
    edit.accept(protocol);
    TrialFixture fixture = new TrialFixture();
    fixture.send("OpenTrial", "'protocol': " + protocol);
    return fixture;
  }

  public static TrialFixture open() {
    return open(unchanged -> {});
  }

  public Reply send(String type, String fields) {
    return send(Actor.CENTRE, type, fields);
  }

  /** Every event made here must also pass its schema and the verifier's recheck. */
  public Reply send(Actor actor, String type, String fields) {
    return send(actor, json("{" + fields + "}").put("type", type));
  }

  /** The same trial, to try something on. */
  public TrialFixture copy() {
    TrialFixture copy = new TrialFixture();
    events.forEach(copy.trial::apply);
    copy.events.addAll(events);
    copy.unread.addAll(unread);
    copy.now = now;
    copy.day = day;
    copy.commands = commands;
    copy.patients = patients;
    return copy;
  }

  public Reply send(Actor actor, ObjectNode fields) {
    commands++;
    Command command =
        Commands.read(fields.deepCopy().put("id", "c" + commands).put("trial", TRIAL));
    now = now.plusSeconds(1);
    CommandResult commandResult =
        TrialRules.decide(
            trial, command, new CommandEnvironment(actor, now, unread, this::root, false), SECRET);
    if (commandResult.event() != null) {
      Event stored = Event.read(commandResult.event().bytes());
      Schemas.validate("event", Json.parse(stored.bytes()));
      assertThat(stored).isEqualTo(commandResult.event());
      assertThat(EventRecheck.fault(trial, stored, this::root)).isEmpty();
      trial.apply(stored);
      events.add(stored);
      texts.addAll(commandResult.texts());
    }
    return commandResult.reply();
  }

  public String root() {
    return "root at " + trial.version();
  }

  public static RefusedException refused(Runnable sending) {
    return org.junit.jupiter.api.Assertions.assertThrows(RefusedException.class, sending::run);
  }

  /** Enrols new patients of paris, named p1, p2 and so on. */
  public Reply enrol(int size, String more) {
    String listed =
        IntStream.rangeClosed(patients + 1, patients + size)
            .mapToObj(n -> "{'id': 'p" + n + "', 'site': 'paris'}")
            .collect(joining(","));
    Reply reply =
        send("EnrolCohort", "'patients': [" + listed + "], 'occurredAt': '" + day + "'" + more);
    patients += size;
    return reply;
  }

  public Reply enrol(int size) {
    return enrol(size, "");
  }

  public Reply join() {
    Reply reply = about("JoinCohort", "p" + (patients + 1), "'occurredAt': '" + day + "'");
    patients++;
    return reply;
  }

  public static String override(String regimen, String... passes) {
    String listed = Arrays.stream(passes).map(name -> "'" + name + "'").collect(joining(","));
    return ", 'override': {'regimen': '"
        + regimen
        + "', 'reason': 'minuted', 'passes': ["
        + listed
        + "]}";
  }

  public Reply about(String type, String patient, String fields) {
    return send(type, "'site': 'paris', 'patient': '" + patient + "', " + fields);
  }

  public Reply toxicity(String patient, boolean toxicity) {
    return about(
        "RecordToxicity", patient, "'toxicity': " + toxicity + ", 'occurredAt': '" + day + "'");
  }

  public Reply efficacy(String patient, boolean response) {
    return about(
        "RecordEfficacy", patient, "'response': " + response + ", 'occurredAt': '" + day + "'");
  }

  public Reply missing(String patient, String endpoint) {
    return about(
        "RecordMissing",
        patient,
        "'endpoint': '" + endpoint + "', 'reason': 'moved away', 'occurredAt': '" + day + "'");
  }

  public Reply correct(String patient, String endpoint, String value) {
    return about(
        "CorrectOutcome",
        patient,
        "'endpoint': '" + endpoint + "', 'value': " + value + ", 'reason': 'typo'");
  }

  public void weeks(int weeks) {
    day = day.plusWeeks(weeks);
  }

  /** Enrols a cohort and, three weeks on, reports it; letters as in an outcome string. */
  public Reply cohort(String letters, String more) {
    Reply reply = enrol(letters.length(), more);
    weeks(3);
    for (int i = 0; i < letters.length(); i++) {
      String patient = "p" + (patients - letters.length() + 1 + i);
      char letter = letters.charAt(i);
      if (letter != 'U') {
        toxicity(patient, letter == 'T');
      }
      if (letter == 'N' || letter == 'E') {
        efficacy(patient, letter == 'E');
      } else if (letter == 'M') {
        missing(patient, "efficacy");
      }
    }
    return reply;
  }

  public Reply cohort(String letters) {
    return cohort(letters, "");
  }

  public Reply amend(Consumer<ObjectNode> edit) {
    ObjectNode protocol = trial.protocol().json().deepCopy();
    edit.accept(protocol);
    return send("AmendProtocol", "'reason': 'approved', 'protocol': " + protocol);
  }

  public Reply review() {
    return send(CHAIR, "ReviewSafety", "'version': " + trial.version() + ", 'reason': 'minuted'");
  }

  /** The kinds of the open review items. */
  public List<String> reviews() {
    return status().reviews().stream().map(item -> item.kind().label()).toList();
  }

  public Reply approve(String more) {
    return approve(CHAIR, more);
  }

  public Reply approve(Actor member, String more) {
    return send(
        member,
        "ApproveDecision",
        "'version': " + trial.version() + ", 'meaning': 'agreed'" + more);
  }

  public TrialLog log() {
    return new TrialLog(TRIAL, events, texts, unread);
  }

  public Status status(DataCut cut) {
    return Status.of(log(), cut, now);
  }

  public Status status() {
    return status(DataCut.NONE);
  }

  public Figures figures(int regimen) {
    return trial.decision().regimens().get(regimen);
  }

  public <F extends Fact> F last(Class<F> type) {
    return type.cast(events.get(events.size() - 1).fact());
  }
}
