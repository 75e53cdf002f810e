package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.titrate.design.Outcome;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.plan.ImportPlan;
import org.titrate.intake.receipt.Receipt;
import org.titrate.intake.receipt.Receipt.Finding;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommandHeader;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.CommandResult;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** A trial of one large cohort under the real rules, with files to hand in to it. */
final class ImportFixture {
  static final String HEADER = "patient,toxicity,toxicity_date,response,response_date\n";
  static final Instant NOW = Instant.parse("2026-12-01T12:00:00Z");
  private static final String ID = "WARD";
  private static final TrialSecret SECRET = new TrialSecret(new byte[32], ID);

  final List<Event> events = new ArrayList<>();
  final List<Command> sent = new ArrayList<>();
  private final Trial trial = Trial.unopened(ID);

  /** Dosed on 2026-01-05: the toxicity window ends on 01-26, and the efficacy one on 02-16. */
  static ImportFixture of(String... ids) {
    Map<String, String> dosed = new TreeMap<>();
    for (String id : ids) {
      dosed.put(id, "2026-01-05");
    }
    return new ImportFixture(21, 42, dosed);
  }

  /** Ids that start with L or 332 are of site lancaster, and the rest of paris. */
  ImportFixture(int toxicityDays, int efficacyDays, Map<String, String> dosed) {
    this(toxicityDays, efficacyDays, dosed, "{}");
  }

  /**
   * Patients 001 and 002, dosed as {@link #of} has them, under a protocol with these keys changed.
   */
  static ImportFixture with(String keys) {
    return new ImportFixture(21, 42, Map.of("001", "2026-01-05", "002", "2026-01-05"), keys);
  }

  private ImportFixture(
      int toxicityDays, int efficacyDays, Map<String, String> dosed, String keys) {
    String protocol =
        """
        {"trial": "WARD", "sites": ["paris", "lancaster"], "timeZone": "Europe/Paris",
         "regimens": [{"id": "A"}, {"id": "B"}], "maxPatients": 60, "cohortSize": 30,
         "windows": {"toxicity": "P%dD", "efficacy": "P%dD"},
         "design": {"kind": "we", "target": {"toxicity": 0.01, "efficacy": 0.99},
           "prior": {"toxicity": [0.1, 0.2], "efficacy": [0.6, 0.7]}}}
        """
            .formatted(toxicityDays, efficacyDays);
    accept(
        new Command.OpenTrial(
            header(),
            ((ObjectNode) Json.parse(protocol))
                .setAll((ObjectNode) Json.parse(keys.replace('\'', '"')))));
    String first = dosed.values().stream().sorted().findFirst().orElseThrow();
    List<Enrollee> patients =
        dosed.keySet().stream().sorted().map(id -> new Enrollee(id, site(id))).toList();
    accept(new Command.EnrolCohort(header(), patients, EventTime.parse(first), null));
    dosed.forEach(
        (id, day) -> {
          if (!day.equals(first)) {
            accept(
                new Command.RecordDosing(header(), site(id), id, EventTime.parse(day), null, null));
          }
        });
  }

  static ImportOptions options() {
    return new ImportOptions();
  }

  static Mapping mapping(String yaml) {
    return Mapping.parse(yaml.getBytes(UTF_8), "mapping.yaml");
  }

  /** The messages of the findings with this status, one a line, each after its row and column. */
  static String said(Receipt receipt, RowStatus status) {
    List<String> lines = new ArrayList<>();
    for (Receipt.Entry row : receipt.rows()) {
      for (Finding finding : row.findings()) {
        if (finding.status() == status) {
          lines.add(row.row() + " " + finding.column() + ": " + finding.message());
        }
      }
    }
    return String.join("\n", lines);
  }

  static List<RowStatus> statuses(Receipt receipt) {
    return receipt.rows().stream().map(Receipt.Entry::status).toList();
  }

  CommandHeader header() {
    return CommandHeader.of("c" + events.size(), ID);
  }

  Status status() {
    return Status.of(new TrialLog(ID, events, List.of(), List.of()), DataCut.NONE, NOW);
  }

  ImportPlan plan(byte[] file, Mapping mapping, ImportOptions options) {
    return Intake.plan("file", file, mapping, status(), options, NOW);
  }

  Receipt importFile(byte[] file, Mapping mapping, ImportOptions options) {
    return plan(file, mapping, options).apply(all -> all.stream().map(this::answer).toList());
  }

  Receipt importFile(String file, Mapping mapping) {
    return importFile(file.getBytes(UTF_8), mapping, options());
  }

  /** Rows under the plain header. */
  Receipt rows(String rows, ImportOptions options) {
    return importFile((HEADER + rows).getBytes(UTF_8), Mapping.plain(), options);
  }

  Receipt rows(String rows) {
    return rows(rows, options());
  }

  /** For example "001 YES 2026-01-10; 002 NO 2026-01-26". */
  String recorded(Endpoint endpoint) {
    return status().patients().stream()
        .filter(patient -> patient.outcome(endpoint) != Outcome.PENDING)
        .map(one -> one.id() + " " + one.outcome(endpoint) + " " + one.occurredAt(endpoint))
        .collect(Collectors.joining("; "));
  }

  /** As {@link #recorded}, with days since dosing for dates. */
  List<String> recordedByDay(Endpoint endpoint) {
    List<String> lines = new ArrayList<>();
    for (PatientStatus one : status().patients()) {
      if (one.outcome(endpoint) != Outcome.PENDING) {
        long days = epochDay(one.occurredAt(endpoint)) - epochDay(one.start());
        lines.add(one.id() + " " + one.outcome(endpoint) + " " + days);
      }
    }
    return lines;
  }

  /** The patients for whom a report was sent to be refused, and so to hold enrolment. */
  List<String> held() {
    return sent.stream()
        .filter(
            command -> command.header().source().withheld() != null && command.reportsToxicity())
        .map(command -> ((Command.AboutPatient) command).patient())
        .toList();
  }

  /** Every such report, whatever it says: the patient, and the grade if it has one. */
  List<String> holds() {
    return sent.stream()
        .filter(command -> command.header().source().withheld() != null)
        .map(
            command ->
                ((Command.AboutPatient) command).patient()
                    + (command.grade() == null ? "" : " grade " + command.grade()))
        .toList();
  }

  /** Records all that can be recorded, so that no other row's refusal hides a false "no". */
  Receipt importWhatIsAllowed(byte[] file, Mapping mapping) {
    return importFile(file, mapping, options().skipRefused(true));
  }

  /** A slash followed by a space stands for a line break, and one ends the file. */
  Receipt importWhatIsAllowed(String lines, Mapping mapping) {
    return importWhatIsAllowed((lines.replace("/ ", "\n") + "\n").getBytes(UTF_8), mapping);
  }

  Reply accept(Command command) {
    CommandEnvironment now = new CommandEnvironment(Actor.CENTRE, NOW, List.of(), () -> "", false);
    CommandResult commandResult = TrialRules.decide(trial, command, now, SECRET);
    if (commandResult.event() != null) {
      events.add(commandResult.event());
      trial.apply(commandResult.event());
    }
    return commandResult.reply();
  }

  /** By way of its bytes, so that each command must also meet the schema. */
  Reply answer(Command command) {
    sent.add(command);
    try {
      return accept(Commands.read(Commands.toBytes(command)));
    } catch (RefusedException e) {
      return Reply.refused(command.id(), ID, events.size(), e.code(), e.getMessage());
    }
  }

  private static long epochDay(EventTime when) {
    return LocalDate.parse(when.toString()).toEpochDay();
  }

  private static String site(String id) {
    return id.startsWith("L") || id.startsWith("332") ? "lancaster" : "paris";
  }
}
