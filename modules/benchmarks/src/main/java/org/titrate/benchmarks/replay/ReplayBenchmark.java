package org.titrate.benchmarks.replay;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.titrate.design.Outcome;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommandHeader;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** 87 patients make 204 events. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
// A heap that is still growing would be timed too.
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-XX:+UseSerialGC"})
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 1)
public class ReplayBenchmark {
  private static final String TRIAL = "GROWN";
  private static final String PROTOCOL =
      """
      {"trial": "GROWN", "sites": ["a"], "maxPatients": 10000, "cohortSize": 3,
       "regimens": [{"id": "1"}, {"id": "2"}, {"id": "3"}, {"id": "4"}, {"id": "5"}, {"id": "6"}],
       "design": {"kind": "we", "allocation": "randomised", "target": {"toxicity": 0.01, "efficacy": 0.99},
         "prior": {"toxicity": [0.05, 0.14, 0.23, 0.32, 0.41, 0.5],
                   "efficacy": [0.55, 0.58, 0.61, 0.64, 0.67, 0.7]},
         "safety": {"threshold": 0.4, "rate": 0.0125, "limit": 0.3},
         "futility": {"threshold": 0.3, "rate": 0.05, "limit": 0.5}}}
      """;

  @Param({"87", "1000", "10000"})
  int patients;

  private final CommandEnvironment now =
      new CommandEnvironment(
          Actor.CENTRE, Instant.parse("2026-01-01T00:00:00Z"), List.of(), () -> "", true);
  private final TrialSecret secret = new TrialSecret(new byte[32], TRIAL);
  private final Trial trial = Trial.unopened(TRIAL);
  private final List<byte[]> stored = new ArrayList<>();
  private DataCut cut = DataCut.NONE;

  @Setup
  public void grow() {
    Random random = new Random(1);
    LocalDate day = LocalDate.parse("2000-01-01");
    take(new Command.OpenTrial(header(), Json.parse(PROTOCOL)));
    for (int first = 0; first < patients; first += 3) {
      List<Enrollee> cohort =
          IntStream.range(first, Math.min(first + 3, patients))
              .mapToObj(n -> new Enrollee("p" + n, "a"))
              .toList();
      take(new Command.EnrolCohort(header(), cohort, EventTime.of(day), null));
      day = day.plusDays(1);
      for (Enrollee one : cohort) {
        take(
            new Command.RecordToxicity(
                header(), "a", one.id(), random.nextInt(10) == 0, EventTime.of(day), null, null));
        take(
            new Command.RecordEfficacy(
                header(), "a", one.id(), random.nextInt(10) < 7, EventTime.of(day)));
      }
    }
    cut = new DataCut(null, null, EventTime.of(day.minusDays(2)));
  }

  private CommandHeader header() {
    return CommandHeader.of("c" + trial.version(), TRIAL);
  }

  private void take(Command command) {
    Event event = requireNonNull(TrialRules.decide(trial, command, now, secret).event());
    trial.apply(event);
    stored.add(event.bytes());
  }

  /** The baseline: only parses the stored lines. */
  @Benchmark
  public void parseOnly(Blackhole sink) {
    stored.forEach(line -> sink.consume(Json.parse(line)));
  }

  /** From the stored bytes to the whole status, intervals included, as of a late date. */
  @Benchmark
  public Status replay() {
    return Status.of(log(), cut, now.now());
  }

  @Benchmark
  public Hindsight hindsight() {
    return Hindsight.of(log());
  }

  /** A correction of the first patient, heard and applied, with the new recommendation. */
  @Benchmark
  public CurrentRecommendation oneCommand() {
    Outcome value = trial.version() % 2 == 0 ? Outcome.MISSING : Outcome.PENDING;
    Command command =
        new Command.CorrectOutcome(
            header(), "a", "p0", Endpoint.EFFICACY, value, "checked", null, null, null);
    trial.apply(requireNonNull(TrialRules.decide(trial, command, now, secret).event()));
    return CurrentRecommendation.of(trial, List.of());
  }

  private TrialLog log() {
    return new TrialLog(TRIAL, stored.stream().map(Event::read).toList(), List.of(), List.of());
  }
}
