package org.titrate.cli.simulate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate reproduce}. */
@Command(
    name = "reproduce",
    sortOptions = false,
    description = "Recompute the paper's tables, and print ours beside each printed figure.")
public final class ReproduceCommand extends Subcommand {
  private static final String SOURCE = "Mozgunov and Jaki (2019), doi:10.1111/rssc.12293";

  @Parameters(paramLabel = "TABLE", description = "Default: every WE and WE(R) table.")
  List<String> names = List.of();

  @Option(names = "--all", description = "Add the other designs' tables, which are far slower.")
  boolean all;

  @Option(names = "--list", description = "Name the tables, and compute nothing.")
  boolean list;

  @Option(names = "--summary", description = "Print only how far each table is from the paper.")
  boolean summary;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Trials for each scenario (default: as many as in the paper).")
  @Nullable Integer trials;

  @Mixin RunOptions run;

  private static List<PaperTable> tables() {
    List<PaperTable> tables = new ArrayList<>(WeTables.all());
    tables.addAll(ComparatorTables.all());
    return tables;
  }

  @Override
  public Integer call() {
    if (list) {
      printList();
      return DONE;
    }
    List<PaperTable> chosen = chosen();
    long total = chosen.stream().mapToLong(t -> (long) settings(t).trials() * t.scenarios()).sum();
    List<ReproducedTable> results =
        run.simulate(
            err(), total, simulator -> chosen.stream().map(t -> reproduce(simulator, t)).toList());
    if (json) {
      printJson(results);
    } else {
      printText(results);
    }
    return DONE;
  }

  private List<PaperTable> chosen() {
    if (all) {
      return tables();
    }
    return names.isEmpty()
        ? WeTables.all()
        : names.stream().distinct().map(ReproduceCommand::named).toList();
  }

  private static PaperTable named(String name) {
    List<String> known = tables().stream().map(PaperTable::name).toList();
    if (!known.contains(name)) {
      throw new BadInputException(
          "there is no table "
              + PrintableText.quoted(name)
              + "; choose from "
              + String.join(", ", known));
    }
    return tables().get(known.indexOf(name));
  }

  private SimulationSettings settings(PaperTable table) {
    int count = trials == null ? table.trials() : trials;
    return RunOptions.checked(() -> SimulationSettings.of(count, run.seed));
  }

  private ReproducedTable reproduce(Simulator simulator, PaperTable table) {
    SimulationSettings settings = settings(table);
    return new ReproducedTable(
        table, settings.trials(), table.recompute().apply(simulator, settings));
  }

  private void printList() {
    ObjectNode root = Json.mapper().createObjectNode();
    ArrayNode listed = root.putArray("tables");
    TerminalText text = new TerminalText();
    for (PaperTable table : tables()) {
      listed.addObject().put("name", table.name()).put("title", table.title());
      text.item("%-20s".formatted(table.name() + " "), table.title());
    }
    (json ? List.of(Json.pretty(root)) : text.lines()).forEach(out()::println);
  }

  private void printJson(List<ReproducedTable> results) {
    ObjectNode root = Json.mapper().createObjectNode();
    root.put("version", OutputFiles.version()).put("source", SOURCE).put("seed", run.seed);
    ArrayNode tables = root.putArray("tables");
    results.forEach(result -> result.json(tables.addObject()));
    out().println(Json.pretty(root));
  }

  private void printText(List<ReproducedTable> results) {
    TerminalText text = new TerminalText();
    String count = trials == null ? "the paper's own numbers of" : TerminalText.count(trials);
    text.paragraph(
        SOURCE + ", recomputed with " + count + " trials a scenario and seed " + run.seed + ".");
    if (!summary) {
      results.forEach(result -> result.detail(text));
    }
    text.paragraph(
        "Gaps between our figures and the printed ones, in points or patients. \"Unmarked\" is the"
            + " largest gap apart from the known mismatches (*).");
    List<List<String>> rows = new ArrayList<>(List.of(ReproducedTable.SUMMARY_HEADER));
    results.forEach(result -> rows.addAll(result.summary()));
    text.table(rows);
    text.lines().forEach(out()::println);
  }
}
