package org.titrate.simulation.scenario;

import static org.titrate.formats.text.PrintableText.quoted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.table.SpreadsheetNumbers;
import org.titrate.formats.table.TableOptions;
import org.titrate.formats.text.CsvCells;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.scenario.ScenarioColumns.Field;
import org.titrate.simulation.scenario.ScenarioColumns.Labelled;

/** Scenarios in a spreadsheet: a row for each regimen, for each scenario, or for each endpoint. */
final class ScenarioTable {
  private static final Pattern BETWEEN = Pattern.compile("[\\h,;|\\[\\]]+");
  private static final Set<String> YES = Set.of("yes", "y", "true", "t", "1", "1.0", "x", "*");
  private static final Set<String> NO = Set.of("no", "n", "false", "f", "0", "0.0");
  private static final Set<String> BLANK = Set.of("", "-", "na", "n/a", "none", "null");

  /** A scenario as far as it has been read; NaN is a probability not yet given. */
  private final class Draft {
    final double[] toxicity = unset();
    final double[] efficacy = unset();
    final List<Integer> optimal = new ArrayList<>();
    final List<Integer> correct = new ArrayList<>();

    double[] of(Field endpoint) {
      return endpoint == Field.TOXICITY ? toxicity : efficacy;
    }
  }

  private final List<String> regimens;
  private final RegimenNames names;
  private final ScenarioColumns columns;
  private final List<InputRow> rows;
  private final Map<String, Draft> drafts = new LinkedHashMap<>();
  private String name = "";

  private ScenarioTable(InputTable table, List<String> regimens, Consumer<String> notes) {
    this.regimens = regimens;
    this.names = new RegimenNames(regimens, notes);
    this.columns = new ScenarioColumns(table.header());
    this.rows = table.rows();
  }

  static List<Scenario> read(
      byte[] bytes, List<String> regimens, TableOptions options, Consumer<String> notes) {
    InputTable table = InputTable.read(bytes, ScenarioColumns.HEADING, options);
    table.notes().forEach(notes);
    List<Scenario> scenarios = new ScenarioTable(table, regimens, notes).scenarios(notes);
    scenarios.stream()
        .map(Scenario::name)
        .filter(name -> !table.isCertain(name))
        .findFirst()
        .ifPresent(
            name ->
                notes.accept(
                    "the encoding is a guess; if "
                        + quoted(name)
                        + " is misread, give --encoding"));
    return scenarios;
  }

  private List<Scenario> scenarios(Consumer<String> notes) {
    rows.forEach(this::checkWidth);
    if (columns.has(Field.ENDPOINT)) {
      rowForEachEndpoint();
    } else {
      List<Labelled> unused = new ArrayList<>(columns.others());
      List<Labelled> doses =
          unused.stream().filter(column -> names.isHeading(column.label())).toList();
      if (columns.has(Field.TOXICITY)
          && (columns.has(Field.EFFICACY) || columns.perRegimen(Field.TOXICITY).isEmpty())) {
        rowForEachRegimen();
      } else if (columns.perRegimen(Field.TOXICITY).isEmpty()
          && columns.perRegimen(Field.EFFICACY).isEmpty()
          && !doses.isEmpty()) {
        // With no word for either endpoint, a column for each regimen can only hold toxicity.
        rowForEachScenario(doses);
        unused.removeAll(doses);
      } else {
        rowForEachScenario(columns.perRegimen(Field.TOXICITY));
      }
      unused.forEach(c -> notes.accept("column " + quoted(c.label()) + " is not used"));
    }
    return drafts.entrySet().stream().map(e -> finish(e.getKey(), e.getValue())).toList();
  }

  private void rowForEachRegimen() {
    List<String> labels = rows.stream().map(row -> row.cell(columns.of(Field.REGIMEN))).toList();
    if (columns.has(Field.REGIMEN) && labels.contains("")) {
      throw fault(rows.get(labels.indexOf("")), columns.of(Field.REGIMEN), "no regimen is named");
    }
    List<Integer> positions = columns.has(Field.REGIMEN) ? names.ofHeadings(labels) : List.of();
    for (int i = 0; i < rows.size(); i++) {
      InputRow row = rows.get(i);
      Draft draft = draft(row);
      int regimen = positions.isEmpty() ? firstUnset(row, draft) : positions.get(i);
      set(draft.toxicity, regimen, row, columns.of(Field.TOXICITY));
      if (columns.has(Field.EFFICACY)) {
        set(draft.efficacy, regimen, row, columns.of(Field.EFFICACY));
      }
      if (ticked(row, Field.OPTIMAL)) {
        draft.optimal.add(regimen);
      }
      if (ticked(row, Field.CORRECT)) {
        draft.correct.add(regimen);
      }
    }
  }

  private void rowForEachScenario(List<Labelled> toxicity) {
    List<Labelled> efficacy = columns.perRegimen(Field.EFFICACY);
    if (toxicity.isEmpty()) {
      throw new BadInputException(
          "the header needs the columns scenario, regimen, toxicity and efficacy; or scenario,"
              + " toxicity1, toxicity2, ... and efficacy1, efficacy2, ...; designs that use no efficacy need none");
    }
    for (InputRow row : rows) {
      if (!columns.has(Field.SCENARIO)) {
        name = Integer.toString(drafts.size() + 1);
      }
      Draft draft = draft(row);
      setAll(draft.toxicity, row, toxicity);
      setAll(draft.efficacy, row, efficacy);
      setTargets(draft, row);
    }
  }

  private void rowForEachEndpoint() {
    int column = columns.of(Field.ENDPOINT);
    for (InputRow row : rows) {
      Field endpoint = ScenarioColumns.field(row.cell(column));
      if (endpoint != Field.TOXICITY && endpoint != Field.EFFICACY) {
        throw fault(row, column, quoted(row.cell(column)) + " is neither toxicity nor efficacy");
      }
      Draft draft = draft(row);
      setAll(draft.of(endpoint), row, columns.others());
      setTargets(draft, row);
    }
  }

  /** A blank name continues the scenario above, as under a merged cell. */
  private Draft draft(InputRow row) {
    String cell = row.cell(columns.of(Field.SCENARIO));
    if (!cell.isEmpty()) {
      name = ScenarioFile.tidied(CsvCells.original(cell));
    } else if (name.isEmpty()) {
      if (columns.has(Field.SCENARIO)) {
        throw fault(row, columns.of(Field.SCENARIO), "the scenario has no name");
      }
      name = "1";
    }
    if (drafts.size() > ScenarioFile.MAX_SCENARIOS) {
      throw new BadInputException("there are over " + ScenarioFile.MAX_SCENARIOS + " scenarios");
    }
    return drafts.computeIfAbsent(name, unused -> new Draft());
  }

  private void setAll(double[] curve, InputRow row, List<Labelled> cells) {
    List<Integer> positions = names.ofHeadings(cells.stream().map(Labelled::label).toList());
    for (int i = 0; i < cells.size(); i++) {
      set(curve, positions.get(i), row, cells.get(i).column());
    }
  }

  private void set(double[] curve, int regimen, InputRow row, int column) {
    if (!Double.isNaN(curve[regimen])) {
      throw fault(
          row,
          column,
          "scenario " + quoted(name) + " already has this for " + regimens.get(regimen));
    }
    try {
      curve[regimen] = SpreadsheetNumbers.parse(row.cell(column));
    } catch (BadInputException e) {
      throw e.in(columns.place(row, column));
    }
    if (curve[regimen] < 0 || curve[regimen] > 1) {
      throw fault(row, column, quoted(row.cell(column)) + " is not from 0 to 1; write 0.25 or 25%");
    }
  }

  private void setTargets(Draft draft, InputRow row) {
    draft.optimal.addAll(listed(row, columns.of(Field.OPTIMAL)));
    draft.correct.addAll(listed(row, columns.of(Field.CORRECT)));
  }

  /** Reads a cell such as {@code 5}, {@code 5 6} or {@code d5, d6}. */
  private List<Integer> listed(InputRow row, int column) {
    List<Integer> listed = new ArrayList<>();
    for (String word : BETWEEN.split(row.cell(column), -1)) {
      if (!BLANK.contains(word.toLowerCase(Locale.ROOT))) {
        try {
          listed.add(names.ofCell(word));
        } catch (BadInputException e) {
          throw e.in(columns.place(row, column));
        }
      }
    }
    return listed;
  }

  private boolean ticked(InputRow row, Field field) {
    String cell = row.cell(columns.of(field));
    String word = cell.toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word) && !BLANK.contains(word)) {
      throw fault(row, columns.of(field), quoted(cell) + " is neither yes nor no");
    }
    return YES.contains(word);
  }

  private int firstUnset(InputRow row, Draft draft) {
    int regimen = firstUnset(draft.toxicity);
    if (regimen < 0) {
      throw ScenarioFile.fault(
          name, "row " + row.number() + " is past the protocol's " + regimens.size() + " regimens");
    }
    return regimen;
  }

  private static int firstUnset(double[] curve) {
    return Arrays.stream(curve).boxed().toList().indexOf(Double.NaN);
  }

  private Scenario finish(String scenario, Draft draft) {
    boolean toxicityOnly = Arrays.stream(draft.efficacy).allMatch(Double::isNaN);
    for (Field endpoint :
        toxicityOnly ? List.of(Field.TOXICITY) : List.of(Field.TOXICITY, Field.EFFICACY)) {
      int regimen = firstUnset(draft.of(endpoint));
      if (regimen >= 0) {
        String what = endpoint.name().toLowerCase(Locale.ROOT);
        throw ScenarioFile.fault(scenario, "no " + what + " is given for " + regimens.get(regimen));
      }
    }
    if (Set.copyOf(draft.optimal).size() > 1) {
      throw ScenarioFile.fault(scenario, "more than one regimen is marked optimal");
    }
    return ScenarioFile.scenario(
        scenario,
        Arrays.stream(draft.toxicity).boxed().toList(),
        toxicityOnly ? List.of() : Arrays.stream(draft.efficacy).boxed().toList(),
        draft.optimal.isEmpty() ? null : draft.optimal.get(0),
        draft.correct);
  }

  private void checkWidth(InputRow row) {
    if (row.width() > columns.width()) {
      throw new BadInputException(
          "row "
              + row.number()
              + " has more cells than the header; put quotes around any cell that holds a comma");
    }
  }

  private double[] unset() {
    double[] curve = new double[regimens.size()];
    Arrays.fill(curve, Double.NaN);
    return curve;
  }

  private BadInputException fault(InputRow row, int column, String what) {
    return new BadInputException(columns.place(row, column) + ": " + what);
  }
}
