package org.titrate.report.svg;

import java.util.LinkedHashMap;
import java.util.Map;

/** What the symbols mean, set in rows that wrap. */
public final class Legend {
  private static final double ROW = 18;
  private static final double SAMPLE = 22;

  private interface Sample {
    void draw(Svg svg, double x, double y);
  }

  private final Map<String, Sample> entries = new LinkedHashMap<>();

  public Legend add(String meaning, Mark mark) {
    entries.putIfAbsent(meaning, (svg, x, y) -> svg.mark(x + 9, y, 4.5, mark));
    return this;
  }

  public Legend add(String meaning, Stroke stroke) {
    entries.putIfAbsent(meaning, (svg, x, y) -> svg.line(x, y, x + 18, y, stroke));
    return this;
  }

  /** Draws below {@code top}, and returns where the legend ends. */
  public double draw(Svg svg, double left, double top) {
    Font font = Font.TICK.in(Colour.TEXT);
    double x = left;
    double y = top + ROW / 2;
    for (Map.Entry<String, Sample> entry : entries.entrySet()) {
      String meaning = font.fit(entry.getKey(), svg.width() - left - SAMPLE - 2);
      double span = SAMPLE + font.width(meaning);
      if (x > left && x + span > svg.width()) {
        x = left;
        y += ROW;
      }
      entry.getValue().draw(svg, x, y);
      svg.text(x + SAMPLE, y, meaning, font);
      x += span + 8;
    }
    return entries.isEmpty() ? top : y + ROW / 2 + 2;
  }
}
