package org.titrate.simulation.paper;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.titrate.formats.json.Json;
import org.titrate.simulation.paper.PaperTable.Figure;
import org.titrate.simulation.study.ResultsJson;

/** A table of the paper as computed here, and how far the two are apart. */
public record Reproduction(PaperTable table, int trials, List<Figure> figures) {
  public static final String SOURCE = "Mozgunov and Jaki (2019), doi:10.1111/rssc.12293";

  /** How far one measure is from the paper; all but the last figure include known mismatches. */
  public record Gaps(
      String measure, int figures, double mean, double largest, double largestUnmarked) {}

  /** What {@code reproduce --json} prints. */
  public static ObjectNode json(List<Reproduction> tables, long seed, String version) {
    ObjectNode root = Json.mapper().createObjectNode();
    root.put("version", version).put("source", SOURCE).put("seed", seed);
    ArrayNode all = root.putArray("tables");
    tables.forEach(table -> table.json(all.addObject()));
    return root;
  }

  /** The figures of each measure, in the paper's order. */
  public Collection<List<Figure>> byMeasure() {
    return figures.stream()
        .collect(groupingBy(Figure::measure, LinkedHashMap::new, toList()))
        .values();
  }

  public List<Gaps> gaps() {
    return byMeasure().stream()
        .map(
            cells ->
                new Gaps(
                    cells.get(0).measure(),
                    cells.size(),
                    ResultsJson.rounded(
                        cells.stream().mapToDouble(Figure::gap).average().orElse(0)),
                    largest(cells.stream()),
                    largest(cells.stream().filter(cell -> cell.known() == null))))
        .toList();
  }

  private static double largest(Stream<Figure> cells) {
    return ResultsJson.rounded(cells.mapToDouble(Figure::gap).max().orElse(0));
  }

  private void json(ObjectNode node) {
    node.put("name", table.name()).put("title", table.title()).put("trials", trials);
    gaps().forEach(node.putArray("gaps")::addPOJO);
    ArrayNode all = node.putArray("figures");
    for (Figure figure : figures) {
      ObjectNode cell = all.addObject().put("measure", figure.measure());
      cell.put("scenario", figure.scenario()).put("column", figure.column());
      ResultsJson.put(cell.put("printed", figure.printed()), "ours", figure.ours());
      if (figure.known() != null) {
        cell.put("known", figure.known());
      }
    }
  }
}
