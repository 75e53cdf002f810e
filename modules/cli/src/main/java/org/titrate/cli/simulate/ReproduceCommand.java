package org.titrate.cli.simulate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.formats.json.Json;
import org.titrate.report.simulation.ReproductionText;
import org.titrate.report.table.TextPage;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.paper.PaperTable;
import org.titrate.simulation.paper.PaperTables;
import org.titrate.simulation.paper.Reproduction;
import org.titrate.trial.rules.TrialRules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate reproduce}. */
@Command(
    name = "reproduce",
    sortOptions = false,
    description = "Recompute the published tables of the WE design (Mozgunov and Jaki, 2019).")
public final class ReproduceCommand extends Subcommand {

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

  @Override
  public Integer call() {
    if (list) {
      printList();
      return DONE;
    }
    List<PaperTable> chosen = chosen();
    long total = chosen.stream().mapToLong(t -> (long) settings(t).trials() * t.scenarios()).sum();
    List<Reproduction> results =
        run.simulate(
            err(),
            total,
            simulator -> chosen.stream().map(t -> t.reproduce(simulator, settings(t))).toList());
    if (json) {
      printJson(Reproduction.json(results, run.seed, TrialRules.RELEASE));
    } else {
      ReproductionText.of(results, trials, run.seed, summary).printTo(out());
    }
    return DONE;
  }

  private List<PaperTable> chosen() {
    if (all) {
      return PaperTables.all();
    }
    return names.isEmpty()
        ? PaperTables.main()
        : names.stream().distinct().map(PaperTables::named).toList();
  }

  private SimulationSettings settings(PaperTable table) {
    int count = trials == null ? table.trials() : trials;
    return RunOptions.checked(() -> SimulationSettings.of(count, run.seed));
  }

  private void printList() {
    ObjectNode root = Json.mapper().createObjectNode();
    ArrayNode listed = root.putArray("tables");
    TextPage text = new TextPage();
    for (PaperTable table : PaperTables.all()) {
      listed.addObject().put("name", table.name()).put("title", table.title());
      text.item("%-20s".formatted(table.name() + " "), table.title());
    }
    (json ? List.of(Json.pretty(root)) : text.lines()).forEach(out()::println);
  }
}
