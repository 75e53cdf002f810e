package org.titrate.report.chart;

import java.util.List;
import java.util.function.DoubleFunction;
import org.titrate.report.svg.BandScale;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Font;
import org.titrate.report.svg.Stroke;
import org.titrate.report.svg.Svg;

/** A grid of shaded cells, each with its value written in where there is room. */
public final class HeatMap {
  private final Svg svg;
  private final BandScale rows;
  private final BandScale columns;
  private final double bottom;

  /** The first row is drawn lowest, as on a graph. */
  public HeatMap(
      Svg svg,
      double top,
      String rowTitle,
      List<String> rowLabels,
      String columnTitle,
      List<String> columnLabels) {
    this.svg = svg;
    double left = BandScale.margin(rowLabels) + 16;
    double height = Math.min(26 * rowLabels.size(), Math.max(260, 5 * rowLabels.size()));
    rows = new BandScale(rowLabels, top + height, top);
    columns = new BandScale(columnLabels, left, svg.width() - 4);
    rows.labelRows(svg, left - 5);
    svg.textUp(8, top + height / 2, rowTitle, Font.TICK.centred());
    double below = columns.labelColumns(svg, top + height);
    svg.text((left + svg.width()) / 2, below + 8, columnTitle, Font.TICK.centred());
    bottom = below + 18;
  }

  /** The value at a row and column; NaN where there is none. */
  public interface Values {
    double at(int row, int column);
  }

  /** Shades from white at {@code low} to {@code colour} at {@code high}. */
  public void fill(
      Values values, double low, double high, String colour, DoubleFunction<String> format) {
    for (int row = 0; row < rows.labels().size(); row++) {
      for (int column = 0; column < columns.labels().size(); column++) {
        double value = values.at(row, column);
        if (!Double.isNaN(value)) {
          double strength = high > low ? (value - low) / (high - low) : 0.5;
          cell(row, column, colour, strength, format.apply(value));
        }
      }
    }
    double height = rows.from() - rows.to();
    svg.rect(columns.from(), rows.to(), columns.to() - columns.from(), height, "none", Stroke.RULE);
  }

  public void outline(int row, int column) {
    Stroke stroke = Stroke.solid("#000000", 2.5);
    svg.rect(columns.edge(column), rows.edge(row), columns.size(), rows.size(), "none", stroke);
  }

  public double bottom() {
    return bottom;
  }

  private void cell(int row, int column, String colour, double strength, String text) {
    // No shade is so dark that black figures on it lose their contrast.
    String shade = Colour.tint(colour, 0.75 * strength);
    svg.rect(columns.edge(column), rows.edge(row), columns.size(), rows.size(), shade, Stroke.NONE);
    Font font = Font.TICK.sized(10).centred().in("#000000");
    if (rows.size() >= 12 && font.width(text) <= columns.size() - 1) {
      svg.text(columns.middle(column), rows.middle(row), text, font);
    }
  }
}
