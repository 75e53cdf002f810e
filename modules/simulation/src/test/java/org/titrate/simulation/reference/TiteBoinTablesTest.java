package org.titrate.simulation.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.safeguards.SafeguardedDesign;

/** Tables 1 and S1 of Yuan, Lin, Li, Nie and Warren (2018), as transcribed in simFastBOIN. */
@EnabledIfEnvironmentVariable(
    named = "TITRATE_OUTSIDE_DATA",
    matches = ".+",
    disabledReason = "TITRATE_OUTSIDE_DATA does not name a folder with tite-boin")
class TiteBoinTablesTest {
  private static final double ROUNDED = 0.0051;

  private record State(SafeguardedDesign design, int patients, int toxicities, int pending) {
    /** The move from the middle dose, with the follow-up shared evenly. */
    String at(double stft) {
      String share = String.format(Locale.ROOT, " %.9f", pending == 0 ? 0 : stft / pending);
      Decision decision =
          design.decide(
              design.parse(
                  "3"
                      + "T".repeat(toxicities)
                      + "N".repeat(patients - toxicities)
                      + " |"
                      + " 1".repeat(patients - pending)
                      + share.repeat(pending)));
      if (decision.regimens().get(2).barredBy().contains(Bar.ELIMINATED)) {
        assertThat(decision.probabilities()).containsOnlyKeys("d2");
        return "eliminate";
      }
      return decision.action() == Action.WAIT
          ? "suspend"
          : Map.of("d2", "down", "d3", "stay", "d4", "up")
              .get(SafeguardedDesign.drawn(decision, 0));
    }

    String printed() {
      return design.decisionTable().orElseThrow().rows().stream()
          .filter(
              row ->
                  in(patients, row.get(0)) && in(toxicities, row.get(1)) && in(pending, row.get(2)))
          .map(row -> row.get(3))
          .collect(Collectors.joining(" and "));
    }

    private static boolean in(int count, String range) {
      String[] ends = range.split(" to ", -1);
      return count >= Integer.parseInt(ends[0]) && count <= Integer.parseInt(ends[ends.length - 1]);
    }
  }

  @Test
  void everyStateAgreesInTheDecisionAndInThePrintedTable() throws IOException {
    List<String> lines =
        Files.readAllLines(
            Path.of(System.getenv("TITRATE_OUTSIDE_DATA"), "tite-boin", "table.csv"));
    assertThat(lines).hasSize(641);
    Map<String, SafeguardedDesign> designs = new HashMap<>();
    Map<String, String> words =
        Map.of(
            "up",
            "Escalate",
            "stay",
            "Stay",
            "down",
            "De-escalate",
            "eliminate",
            "Eliminate",
            "suspend",
            "Suspend enrolment");
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      State state =
          new State(
              designs.computeIfAbsent(
                  cells[0],
                  target ->
                      ReferenceCases.fiveDoses(
                          "\"design\": {\"kind\": \"tite-boin\", \"target\": " + target + "}")),
              Integer.parseInt(cells[1]),
              Integer.parseInt(cells[2]),
              Integer.parseInt(cells[3]));
      if (cells[5].isEmpty()) {
        assertThat(List.of(state.at(0), state.at(0.999 * state.pending())))
            .as(line)
            .containsOnly(cells[4]);
        assertThat(state.printed()).as(line).isEqualTo(words.get(cells[4]));
      } else {
        double limit = Double.parseDouble(cells[5]);
        boolean up = cells[4].equals("up-if-stft-at-least");
        assertThat(state.at(limit - ROUNDED)).as(line).isEqualTo(up ? "stay" : "down");
        assertThat(state.at(limit + ROUNDED)).as(line).isEqualTo(up ? "up" : "stay");
        assertThat(state.printed())
            .as(line)
            .startsWith(words.get(up ? "up" : "down"))
            .contains(String.format(Locale.ROOT, " %.2f,", limit));
      }
    }
  }
}
