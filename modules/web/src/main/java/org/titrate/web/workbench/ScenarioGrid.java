package org.titrate.web.workbench;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.TableOptions;
import org.titrate.report.table.CsvTable;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.scenario.ScenarioFile;
import org.titrate.trial.protocol.Protocol;

/**
 * Scenarios as the cells of a form. The cell {@code s2.toxicity.0} is the third scenario's DLT rate
 * on the first regimen. They are read as a spreadsheet is, by {@link ScenarioFile}.
 */
public final class ScenarioGrid {
  private static final String SOURCE = "the scenarios";
  private static final Pattern CELL = Pattern.compile("s(\\d{1,3})\\.(.+)");
  private static final Pattern PLACE = Pattern.compile("row (\\d+), column \\W(\\w+)\\W: (.*)");

  /**
   * One scenario as typed.
   *
   * @param scenario null if it is blank or has a fault
   * @param faultyCell such as {@code toxicity.0}; empty if the fault is in no one cell
   */
  public record Entry(
      Map<String, String> cells, @Nullable Scenario scenario, String error, String faultyCell) {
    public String cell(String name) {
      return cells.getOrDefault(name, "");
    }
  }

  private final List<Map<String, String>> typed = new ArrayList<>();
  private final List<String> regimens;

  ScenarioGrid(Map<String, String> answers, List<String> regimens) {
    this.regimens = regimens;
    Map<Integer, Map<String, String>> byNumber = new TreeMap<>();
    answers.forEach(
        (name, text) -> {
          Matcher cell = CELL.matcher(name);
          if (cell.matches()) {
            byNumber
                .computeIfAbsent(Integer.parseInt(cell.group(1)), unused -> new TreeMap<>())
                .put(cell.group(2), text);
          }
        });
    typed.addAll(byNumber.values());
  }

  Map<String, String> answers() {
    Map<String, String> answers = new TreeMap<>();
    for (int i = 0; i < typed.size(); i++) {
      for (Map.Entry<String, String> cell : typed.get(i).entrySet()) {
        answers.put("s" + i + "." + cell.getKey(), cell.getValue());
      }
    }
    return answers;
  }

  /** Each scenario, and then a blank one if there is room for it. */
  List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Map<String, String> cells : typed) {
      Entry entry = read(cells, entries.size() + 1);
      Scenario scenario = entry.scenario();
      entries.add(
          scenario == null || names.add(scenario.name())
              ? entry
              : new Entry(cells, null, "Another scenario has this name.", "name"));
    }
    if (typed.size() < SimulationLimits.MAX_SCENARIOS) {
      entries.add(new Entry(Map.of(), null, "", ""));
    }
    return entries;
  }

  /** Throws {@link BadInputException} if there is none, or any has a fault. */
  List<Scenario> scenarios() {
    if (typed.isEmpty()) {
      throw new BadInputException("Enter at least one scenario first, under Scenarios.");
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (Entry entry : entries().subList(0, typed.size())) {
      if (entry.scenario() == null) {
        throw new BadInputException(
            "Correct scenario " + (scenarios.size() + 1) + " first. " + entry.error());
      }
      scenarios.add(entry.scenario());
    }
    return scenarios;
  }

  void remove(int index) {
    if (index < typed.size()) {
      typed.remove(index);
    }
  }

  /** Adds what was copied from a spreadsheet or a scenario file. */
  void paste(String text, Consumer<String> notes) {
    add(
        ScenarioFile.read(
            text.getBytes(StandardCharsets.UTF_8),
            "The pasted scenarios",
            regimens,
            TableOptions.DETECT,
            notes));
  }

  /** Made-up truths to start from: the best dose low, in the middle and high, and none safe. */
  void addExamples(Protocol protocol) {
    int last = regimens.size() - 1;
    boolean responses = protocol.trialDesign().usesResponses();
    double target = protocol.trialDesign().targetToxicity().orElse(0.2);
    List<Scenario> examples = new ArrayList<>();
    for (int best : IntStream.of(last / 4, last / 2, last).distinct().toArray()) {
      examples.add(
          new Scenario(
              "Example: " + regimens.get(best) + " is best",
              curve(
                  i -> i <= best ? target * (i + 1) / (best + 1) : target + 0.1 + 0.1 * (i - best)),
              responses ? curve(i -> 0.6 * Math.min(1, (i + 1.0) / (best + 1))) : List.of(),
              best,
              List.of()));
    }
    examples.add(
        new Scenario(
            "Example: all too toxic",
            curve(i -> target + 0.3 + 0.05 * i),
            responses ? curve(i -> 0.5) : List.of(),
            null,
            List.of()));
    examples.removeIf(
        example -> typed.stream().anyMatch(cells -> example.name().equals(cells.get("name"))));
    add(examples);
  }

  private List<Double> curve(IntToDoubleFunction rate) {
    return IntStream.range(0, regimens.size())
        .mapToObj(i -> Math.round(100 * Math.min(0.95, rate.applyAsDouble(i))) / 100.0)
        .toList();
  }

  private void add(List<Scenario> scenarios) {
    SimulationLimits.checkScenarios(typed.size() + scenarios.size());
    for (Scenario scenario : scenarios) {
      Map<String, String> cells = new TreeMap<>(Map.of("name", scenario.name()));
      for (int i = 0; i < scenario.size(); i++) {
        cells.put("toxicity." + i, scenario.toxicity().get(i).toString());
        if (scenario.hasEfficacy()) {
          cells.put("efficacy." + i, scenario.efficacy().get(i).toString());
        }
      }
      Optional.ofNullable(scenario.optimal())
          .ifPresent(best -> cells.put("optimal", best.toString()));
      scenario.correct().forEach(i -> cells.put("correct." + i, "yes"));
      typed.add(cells);
    }
  }

  private Entry read(Map<String, String> cells, int number) {
    // Cells go by position, so those of other dose levels would be read as these without a word.
    if (cells.containsKey("toxicity." + regimens.size())) {
      return new Entry(
          cells,
          null,
          "This was written for more dose levels than the design now has. Check each value, then save.",
          "");
    }
    List<String> columns = new ArrayList<>(List.of("toxicity", "correct"));
    if (cells.keySet().stream().anyMatch(name -> name.startsWith("efficacy."))) {
      columns.add("efficacy");
    }
    Table table = new Table("").text("scenario", "optimal").text(columns.toArray(String[]::new));
    for (int i = 0; i < regimens.size(); i++) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  cells.getOrDefault("name", Integer.toString(number)),
                  Integer.toString(i).equals(cells.get("optimal")) ? "yes" : "no"));
      for (String column : columns) {
        row.add(cells.getOrDefault(column + "." + i, ""));
      }
      table.add(false, row);
    }
    try {
      byte[] csv = CsvTable.of(table).getBytes(StandardCharsets.UTF_8);
      return new Entry(
          cells,
          ScenarioFile.read(csv, SOURCE + ".csv", regimens, TableOptions.DETECT, note -> {}).get(0),
          "",
          "");
    } catch (BadInputException e) {
      return refused(cells, String.valueOf(e.getMessage()).replace(SOURCE + ".csv: ", ""));
    }
  }

  private Entry refused(Map<String, String> cells, String message) {
    Matcher place = PLACE.matcher(message);
    if (!place.matches()) {
      return new Entry(cells, null, Format.capitalised(message) + ".", "");
    }
    int regimen = Integer.parseInt(place.group(1)) - 2;
    String cell = place.group(2) + "." + regimen;
    String rate =
        (place.group(2).equals("efficacy") ? "Response rate on " : "DLT rate on ")
            + regimens.get(regimen);
    return new Entry(
        cells,
        null,
        rate + (cells.containsKey(cell) ? ": " + place.group(3) : " is missing") + ".",
        cell);
  }
}
