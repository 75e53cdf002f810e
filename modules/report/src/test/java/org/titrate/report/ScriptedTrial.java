package org.titrate.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.CommandResult;
import org.titrate.trial.rules.Evaluation;
import org.titrate.trial.rules.OverrideRules;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** A trial told command by command, through the real rules. */
final class ScriptedTrial {
  static final Path EXAMPLES = Path.of(System.getProperty("titrate.root"), "docs/examples");
  static final String MARKUP = "<img src=x onerror=\"alert(1)\">&amp;";
  private static final Actor CHAIR = Actor.ofUser("chair", Role.COMMITTEE, null);

  final Trial trial;
  LocalDate day = LocalDate.parse("2025-01-06");
  private final List<Event> events = new ArrayList<>();
  private final List<FreeText> texts = new ArrayList<>();
  private final TrialSecret secret;
  private int commands;
  private int patients;

  ScriptedTrial(ObjectNode protocol) {
    trial = Trial.unopened(protocol.get("trial").asText());
    secret = new TrialSecret(new byte[32], trial.id());
    send(Actor.CENTRE, "OpenTrial", Map.of("protocol", protocol));
  }

  static ObjectNode example(String name) {
    return (ObjectNode) Documents.read(EXAMPLES.resolve("protocols/" + name + ".json"));
  }

  /** As many regimens as a protocol can have, with long names. */
  static ObjectNode large(int maxPatients, int cohortSize) {
    ObjectNode protocol = example("single-agent-wer");
    protocol.put("maxPatients", maxPatients).put("cohortSize", cohortSize);
    ArrayNode regimens = protocol.putArray("regimens");
    ObjectNode prior = protocol.withObject("/design/prior");
    ArrayNode toxicity = prior.putArray("toxicity");
    ArrayNode efficacy = prior.putArray("efficacy");
    for (int i = 0; i < 64; i++) {
      regimens.addObject().put("id", "weekly-with-long-lead-in-" + (i + 1)).put("label", MARKUP);
      toxicity.add(0.05 + 0.007 * i);
      efficacy.add(0.55 + 0.003 * i);
    }
    return protocol;
  }

  Instant now() {
    return day.atTime(12, 0).toInstant(ZoneOffset.UTC);
  }

  TrialLog log() {
    return new TrialLog(trial.id(), events, texts, List.of());
  }

  Status status() {
    return Status.of(log(), DataCut.NONE, now());
  }

  List<String> enrol(int size) {
    return enrol(Actor.CENTRE, size, Json.mapper().createObjectNode());
  }

  List<String> override(int size, String regimen) {
    ObjectNode fields = Json.mapper().createObjectNode();
    ObjectNode override = fields.putObject("override").put("regimen", regimen);
    OverrideRules.toEnrol(
            Evaluation.of(trial, trial.recordedAt()), trial.protocol().indexOf(regimen))
        .forEach(override.put("reason", "Exposure was low").putArray("passes")::add);
    return enrol(CHAIR, size, fields);
  }

  /** Enrols a cohort and, after the toxicity window, reports its letters: N, E, T, P or U. */
  List<String> cohort(String letters) {
    List<String> ids = enrol(letters.length());
    report(ids, letters);
    return ids;
  }

  void report(List<String> ids, String letters) {
    day = day.plusDays(21);
    for (int i = 0; i < ids.size(); i++) {
      char letter = letters.charAt(i);
      if (letter != 'U') {
        toxicity(ids.get(i), letter == 'T');
      }
      if (letter == 'N' || letter == 'E') {
        efficacy(ids.get(i), letter == 'E');
      }
    }
  }

  void toxicity(String patient, boolean toxicity) {
    about(patient, "RecordToxicity", Map.of("toxicity", toxicity));
  }

  void efficacy(String patient, boolean response) {
    about(patient, "RecordEfficacy", Map.of("response", response));
  }

  void about(String patient, String type, Map<String, ?> fields) {
    ObjectNode json = Json.mapper().createObjectNode();
    if (!type.equals("VoidEnrolment")) {
      json.put("occurredAt", day.toString());
    }
    json.put("patient", patient).put("site", trial.roster().patient(patient).site());
    json.setAll(Json.mapper().<ObjectNode>valueToTree(fields));
    send(Actor.CENTRE, type, json);
  }

  void sign() {
    committee(
        "ApproveDecision",
        Map.of(
            "version",
            trial.version(),
            "meaning",
            "I approve",
            "note",
            "Signed by Committee Chair"));
  }

  void committee(String type, Map<String, ?> fields) {
    send(CHAIR, type, fields);
  }

  private List<String> enrol(Actor actor, int size, ObjectNode fields) {
    List<String> ids = new ArrayList<>();
    ArrayNode listed = fields.put("occurredAt", day.toString()).putArray("patients");
    for (int i = 0; i < size; i++) {
      String site = ++patients % 2 == 1 ? "paris" : "lancaster";
      ids.add("%s-%03d".formatted(site.substring(0, 3), patients));
      listed.addObject().put("id", ids.get(i)).put("site", site);
    }
    send(actor, "EnrolCohort", fields);
    return ids;
  }

  private void send(Actor actor, String type, Object fields) {
    ObjectNode json = Json.mapper().valueToTree(fields);
    json.put("id", "c" + ++commands).put("type", type).put("trial", trial.id());
    String root = "q1Zk0Yc3m8yX1o5m0d0mJm6v1m9Qb8w3n0a2L7r4TfE=";
    CommandEnvironment circumstances =
        new CommandEnvironment(actor, now(), List.of(), () -> root, true);
    CommandResult verdict = TrialRules.decide(trial, Commands.read(json), circumstances, secret);
    trial.apply(verdict.event());
    events.add(verdict.event());
    texts.addAll(verdict.texts());
  }

  /** Eight cohorts with most of what can go wrong, ending with outcomes pending. */
  static ScriptedTrial untidy() {
    ScriptedTrial story =
        new ScriptedTrial(example("single-agent-wer").put("approval", "required"));
    List<String> waiting = List.of();
    for (String letters : List.of("PPP", "PPP", "PPP", "PTP", "PPP", "PPP", "TPP")) {
      story.sign();
      List<String> ids = story.cohort(letters);
      for (String id : waiting) {
        int number = Integer.parseInt(id.substring(4));
        if (number == 8) {
          story.about(id, "RecordMissing", Map.of("endpoint", "efficacy", "reason", "No scan"));
        } else if (number != 14) {
          story.efficacy(id, number > 6 && number % 3 != 0);
        }
      }
      waiting = ids;
    }
    story.sign();
    List<String> last = story.enrol(3);
    story.day = story.day.plusDays(9);
    story.about(
        last.get(0), "RecordToxicity", Map.of("toxicity", true, "grade", 4, "term", "Neutropenia"));
    story.about(
        "lan-010",
        "CorrectOutcome",
        Map.of(
            "endpoint",
            "toxicity",
            "value",
            true,
            "reason",
            "Found at a monitoring visit",
            "occurredAt",
            "2025-03-22"));
    story.committee("LockInterimAnalysis", Map.of("name", "spring", "asOf", "2025-04-30"));
    story.day = story.day.plusDays(4);
    return story;
  }
}
