package org.titrate.benchmarks.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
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
import org.titrate.formats.json.Json;
import org.titrate.intake.ImportOptions;
import org.titrate.intake.Intake;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommandHeader;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/**
 * From an SDTM RS file's bytes to its receipt, for 1,000 patients. No row is filtered out, so each
 * is dated and weighed. The baseline only splits the same CSV into cells. The JVM is set as the
 * launcher sets it.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"})
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class ImportBenchmark {
  private static final int PATIENTS = 1000;
  private static final Instant NOW = Instant.parse("2026-12-01T00:00:00Z");
  private static final LocalDate DOSED = LocalDate.of(2025, 1, 6);
  private static final String HEADER =
      "STUDYID,DOMAIN,USUBJID,RSSEQ,RSTESTCD,RSTEST,RSCAT,RSORRES,RSSTRESC,RSEVAL,VISITNUM,RSDTC";
  private static final String PROTOCOL =
      """
      {"trial": "BENCH", "sites": ["paris"], "regimens": [{"id": "A"}, {"id": "B"}],
       "maxPatients": 1000, "cohortSize": 1000, "windows": {"toxicity": "P21D", "efficacy": "P9D"},
       "design": {"kind": "we", "target": {"toxicity": 0.01, "efficacy": 0.99},
         "prior": {"toxicity": [0.1, 0.2], "efficacy": [0.6, 0.7]}}}
      """;

  @Param({"10000", "100000"})
  int rows;

  private final Mapping mapping = Mapping.shipped("sdtm-rs");
  private final Status status = enrolledTrial();
  private byte[] csv;
  private byte[] xlsx;
  private byte[] json;
  private byte[] xpt;

  @Setup
  public void writeFiles() throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    for (int row = 0; row < rows; row++) {
      int visit = row / PATIENTS + 1;
      String code = row % 7 == 0 ? "PR" : "SD";
      lines.add(
          "BENCH,RS,P%s,%s,OVRLRESP,Overall Response,RECIST 1.1,%3$s,%3$s,INVESTIGATOR,%2$s,%4$s"
              .formatted(row % PATIENTS, visit, code, DOSED.plusDays(visit)));
    }
    List<List<String>> cells = lines.stream().map(line -> List.of(line.split(",", -1))).toList();
    csv = String.join("\n", lines).getBytes(UTF_8);
    xlsx = workbook(cells);
    xpt = transportFile(cells);
    var dataset = Json.mapper().createObjectNode().put("records", rows);
    cells.get(0).forEach(name -> dataset.withArray("columns").addObject().put("name", name));
    dataset.putPOJO("rows", cells.subList(1, cells.size()));
    json = Json.write(dataset).getBytes(UTF_8);
  }

  @Benchmark
  public long baselineSplitCsv() throws IOException {
    try (CSVParser parser = CSVParser.parse(new String(csv, UTF_8), CSVFormat.RFC4180)) {
      return parser.stream().mapToLong(record -> record.size()).sum();
    }
  }

  @Benchmark
  public Receipt csv() {
    return receipt(csv);
  }

  @Benchmark
  public Receipt xlsx() {
    return receipt(xlsx);
  }

  @Benchmark
  public Receipt datasetJson() {
    return receipt(json);
  }

  @Benchmark
  public Receipt sasTransport() {
    return receipt(xpt);
  }

  /** Version 5, with every variable as 20 characters of text. */
  private static byte[] transportFile(List<List<String>> cells) {
    int width = 20;
    List<String> names = cells.get(0);
    StringBuilder file = new StringBuilder();
    String header = "HEADER RECORD*******%-8sHEADER RECORD!!!!!!!%-32s";
    file.append(header.formatted("LIBRARY", "")).append(" ".repeat(160));
    file.append(header.formatted("MEMBER", "000000000000000001600000000140"));
    file.append(header.formatted("DSCRPTR", "")).append("%-160s".formatted("SAS     RS"));
    file.append(header.formatted("NAMESTR", "%010d".formatted(names.size())));
    for (String name : names) {
      file.append("\0\2\0\0\0%c\0\0%-132s".formatted(width, name));
    }
    file.append(" ".repeat(Math.floorMod(-file.length(), 80))).append(header.formatted("OBS", ""));
    for (List<String> row : cells.subList(1, cells.size())) {
      row.forEach(cell -> file.append(cell).append(" ".repeat(width - cell.length())));
    }
    return file.append(" ".repeat(Math.floorMod(-file.length(), 80))).toString().getBytes(UTF_8);
  }

  private Receipt receipt(byte[] file) {
    Receipt receipt = Intake.plan("rs", file, mapping, status, new ImportOptions(), NOW).dryRun();
    if (receipt.rows().size() != rows || receipt.count(Receipt.RowStatus.NEW) != PATIENTS) {
      throw new IllegalStateException("the file was misread: " + receipt.counts());
    }
    return receipt;
  }

  private static byte[] workbook(List<List<String>> cells) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Benchmark", "1.0")) {
      Worksheet sheet = book.newWorksheet("RS");
      for (int row = 0; row < cells.size(); row++) {
        for (int column = 0; column < cells.get(row).size(); column++) {
          sheet.value(row, column, cells.get(row).get(column));
        }
      }
    }
    return bytes.toByteArray();
  }

  private static Status enrolledTrial() {
    List<Enrollee> patients =
        IntStream.range(0, PATIENTS).mapToObj(i -> new Enrollee("P" + i, "paris")).toList();
    Trial trial = Trial.unopened("BENCH");
    TrialSecret secret = new TrialSecret(new byte[32], "BENCH");
    CommandEnvironment centre =
        new CommandEnvironment(Actor.CENTRE, NOW, List.of(), () -> "", true);
    List<Event> events = new ArrayList<>();
    for (Command command :
        List.of(
            new Command.OpenTrial(CommandHeader.of("open", "BENCH"), Json.parse(PROTOCOL)),
            new Command.EnrolCohort(
                CommandHeader.of("enrol", "BENCH"), patients, EventTime.of(DOSED), null))) {
      Event event =
          Objects.requireNonNull(TrialRules.decide(trial, command, centre, secret).event());
      trial.apply(event);
      events.add(event);
    }
    return Status.of(new TrialLog("BENCH", events, List.of(), List.of()), DataCut.NONE, NOW);
  }
}
