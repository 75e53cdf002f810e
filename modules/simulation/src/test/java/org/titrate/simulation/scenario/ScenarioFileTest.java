package org.titrate.simulation.scenario;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.TableOptions;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.paper.PaperData;

class ScenarioFileTest {
  private static final List<Scenario> EXPECTED =
      List.of(
          new Scenario("007", List.of(0.1, 0.25), List.of(0.5, 0.6), 1, List.of(0, 1)),
          new Scenario("no", List.of(0.5, 1.0), List.of(0.0, 0.3), null, List.of()));
  private static final String LONG = "scenario,regimen,toxicity,efficacy,optimal\n";

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  static Stream<Arguments> forms() {
    return Stream.of(
        arguments(
            "json",
            """
            [{"name": "007", "toxicity": [0.1, 0.25], "efficacy": [0.5, 0.6], "optimal": 2, "correct": [2, 1]},
             {"name": "no", "toxicity": [0.5, 1], "efficacy": [0, 0.3], "optimal": null}]
            """),
        arguments(
            "yaml",
            """
            # Two truths
            scenarios:
              - {name: 007, toxicity: [.1, 0.25], efficacy: [0.5, 0.6], optimal: 2, correct: [1, 2]}
              - {name: no, toxicity: [0.5, 1], efficacy: [0, 0.3], correct: []}
            """),
        arguments(
            "csv",
            """
            scenario,regimen,toxicity,efficacy,optimal,correct
            007,high,0.25,0.6,yes,TRUE
            no,low,0.5,0,,
            007,low,0.1,0.5,no,x
            no,high,1,0.3,NA,0
            """),
        arguments(
            "csv",
            """
            Scenarios for the grant

            Scenario ; Dose ; Tox ; Eff ; Optimal ; Correct ; Notes
            007;1;10%;0,5;;1;plateau
            ;2;25 %;0,6;1;1;

            no;1;0,5;0;;;
            ;2;1;0,3;;;
            """),
        arguments(
            "csv",
            """
            "","name","toxicity.1","toxicity.2","efficacy.1","efficacy.2","optimal","correct"
            "1","007",0.1,0.25,0.5,0.6,2,"1, 2"
            "2","no",0.5,1,0,0.3,NA,NA
            """),
        arguments(
            "tsv",
            """
            scenario\ttox_high\teff_high\ttox_low\teff_low\toptimal\tcorrect
            007\t0.25\t0.6\t0.1\t0.5\thigh\tlow high
            no\t1\t0.3\t0.5\t0
            """),
        arguments(
            "csv",
            """
            scenario,endpoint,d1,d2,optimal,correct
            007,Toxicity,0.1,0.25,2,1 2
            007,Efficacy,0.5,0.6,2,1 2
            no,toxicity,0.5,1
            no,efficacy,0,0.3
            """));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameScenariosHoweverItIsSaved(String extension, String text)
      throws IOException {
    assertThat(read("s." + extension, text, UTF_8)).isEqualTo(EXPECTED);
    assertThat(read("s." + extension, "\ufeff" + text, UTF_8)).isEqualTo(EXPECTED);
    assertThat(read("s.txt", text.replace("\n", "\r\n"), UTF_16)).isEqualTo(EXPECTED);
  }

  static Stream<Arguments> faults() {
    String one = "{\"name\": \"a\", \"toxicity\": [0.1, 0.2], \"efficacy\": [0.1, 0.2]";
    return Stream.of(
        arguments("json", "[" + one + ", \"optimial\": 1}]", "optimal"),
        arguments("json", "[" + one + ", \"optimal\": 3}]", "a position from 1 to 2, not 3"),
        arguments("json", "[" + one + "}, " + one + "}]", "two scenarios have this name"),
        arguments("json", "[" + one.replace(", 0.2", "") + "}]", "but the protocol has 2"),
        arguments("csv", LONG + "a,1,10,0.5\na,2,0.2,0.5", "write 0.25 or 25%"),
        arguments("csv", LONG + "a,1,,0.5\na,2,0.2,0.5", "row 2, column"),
        arguments("csv", LONG + "a,1,0,1,0,5\na,2,0,2,0,5", "more cells than the header"),
        arguments("csv", LONG + "a,1,0.1,0.5", "no toxicity is given for high"),
        arguments("csv", LONG + "a,1,0.1,0.5\na,1,0.1,0.5", "already has this for low"),
        arguments("csv", LONG + "a,1,0.1,0.5\na,3,0.1,0.5", "nor a position from 1 to 2"),
        arguments("csv", LONG + "a,1,0.1,0.5,1\na,2,0.1,0.5,1", "more than one regimen"),
        arguments("csv", LONG + "a,1,0.1,0.5,2\na,2,0.1,0.5,2", "neither yes nor no"),
        arguments("csv", LONG + "a,1,0.1,0.5\na,,0.1,0.5", "row 3, column \"regimen\""),
        arguments("csv", LONG, "1 to 1000 scenarios, not 0"),
        arguments("csv", "scenario,risk,benefit\na,0.1,0.2", "the header needs"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedWithItsFile(String extension, String text, String message) {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> read("s." + extension, text, UTF_8))
        .withMessageContaining("s." + extension)
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scenario,regimen,toxicity,optimal\na,low,.1,\na,high,.3,yes",
        "scenario,tox1,tox2,optimal\na,.1,.3,2",
        "scenario,low,high,optimal\na,.1,.3,high",
        "scenario,endpoint,d1,d2,optimal\na,toxicity,.1,.3,2",
        "scenarios: [{name: a, toxicity: [.1, .3], optimal: 2}]"
      })
  void efficacyMayBeLeftOutOfEveryForm(String text) throws IOException {
    assertThat(read("s.txt", text, UTF_8))
        .containsExactly(new Scenario("a", List.of(.1, .3), List.of(), 1, List.of()));
    assertThat(notes).isEmpty();
  }

  @Test
  void aColumnBesideTheDosesIsMentionedAndNotRead() throws IOException {
    assertThat(read("s.csv", "scenario,d1,d2,source\na,.1,.3,grant", UTF_8).get(0).toxicity())
        .containsExactly(.1, .3);
    assertThat(notes).singleElement().asString().contains("source", "not used");
  }

  @Test
  void aColumnThatIsNotUsedIsMentioned() throws IOException {
    read("s.csv", "toxicity,efficacy,optimial\n0.1,0.2,yes\n0.2,0.3,no", UTF_8);

    assertThat(notes).singleElement().asString().contains("optimial", "not used");
  }

  @Test
  void aNameThatDependsOnAGuessedEncodingIsMentioned() throws IOException {
    String text = LONG + "\u00e9lev\u00e9,1,0.1,0.2\n,2,0.2,0.3";

    assertThat(read("s.csv", text, Charset.forName("windows-1252")).get(0).name())
        .isEqualTo("\u00e9lev\u00e9");
    assertThat(notes).anyMatch(note -> note.contains("--encoding"));
  }

  @Test
  void theExampleTableHoldsTwoOfThePapersScenarios() {
    List<String> ids = PaperData.protocol("single-agent-we").regimenIds();

    assertThat(
            ScenarioFile.read(
                Path.of(System.getProperty("titrate.root"), "docs/examples/scenarios.csv"),
                ids,
                TableOptions.DETECT,
                notes::add))
        .containsExactly(PaperData.scenarios().get(3), PaperData.scenarios().get(13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 1 2   | 0,1,2    | 2   | 2
      0 1 2   | 0,1,2    | 2.0 | 2
      0 1 2   | 0,1,2    | 0   | 0
      0 1 2   | 1,2,3    | 2   | 1
      -1 0 1  | -1,0,1   | 1   | 2
      -1 1 2  | -1,1,2   | -1  | 0
      d0 d1 d2 | d1,d2,d3 | d2 | 1
      10 20 40 | 10,20,40 | 2  | 1
      10 20 40 | 10,20,40 | 40 | 2
      """)
  void aTargetIsReadAsTheColumnHeadingsAre(String ids, String headings, String cell, int regimen)
      throws IOException {
    String wide =
        "scenario,tox_%s,eff_%s,optimal,correct\nA,.1,.2,.3,.4,.5,.6,%s,%3$s"
            .formatted(headings.replace(",", ",tox_"), headings.replace(",", ",eff_"), cell);

    for (String table : List.of(byEndpoint(headings, cell), wide)) {
      assertThat(levels(ids, "s.csv", table))
          .isEqualTo(
              new Scenario(
                  "A", List.of(.1, .2, .3), List.of(.4, .5, .6), regimen, List.of(regimen)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      d1,d2,d3 | 2 | the id of one regimen and the position of another
      0,1,2    | 3 | the column headings name regimens by id
      """)
  void aTargetThatTheHeadingsDoNotSettleIsRefused(String headings, String cell, String message) {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> levels("0 1 2", "s.csv", byEndpoint(headings, cell)))
        .withMessageContainingAll("row 2, column \"optimal\"", message);
  }

  @Test
  void aNumberWithTwoReadingsIsMentionedOnce() throws IOException {
    levels("0 1 2", "s.csv", byEndpoint("0,1,2", "2"));
    levels(
        "0 1 2",
        "s.yaml",
        "scenarios: [{name: A, toxicity: [0, 0, 0], efficacy: [0, 0, 1], optimal: 2}]");
    levels("1 2 3", "s.csv", byEndpoint("1,2,3", "2"));

    assertThat(notes)
        .satisfiesExactly(
            note -> assertThat(note).contains("\"2\" is read as regimen \"2\" (position 3)"),
            note -> assertThat(note).contains("\"2\" is read as regimen \"1\" (position 2)"));
  }

  private static String byEndpoint(String headings, String cell) {
    return "scenario,endpoint,%s,optimal,correct\nA,toxicity,.1,.2,.3,%s,%2$s\nA,efficacy,.4,.5,.6,,"
        .formatted(headings, cell);
  }

  private Scenario levels(String ids, String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    return ScenarioFile.read(file, List.of(ids.split(" ")), TableOptions.DETECT, notes::add).get(0);
  }

  private List<Scenario> read(String name, String text, Charset charset) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text, charset);
    return ScenarioFile.read(file, List.of("low", "high"), TableOptions.DETECT, notes::add);
  }
}
