package org.titrate.report.svg;

import java.util.List;

/** Shares the pixels {@code from} to {@code to} equally between named categories. */
public record BandScale(List<String> labels, double from, double to) {
  private static final double LONGEST_LABEL = 96;

  public double size() {
    return Math.abs(to - from) / Math.max(1, labels.size());
  }

  public double middle(int index) {
    return from + (to - from) * (index + 0.5) / labels.size();
  }

  /** The left or upper edge of a band. */
  public double edge(int index) {
    return middle(index) - size() / 2;
  }

  /** The room that {@link #labelRows} needs to the left of the plot. */
  public static double margin(List<String> labels) {
    return Font.LABEL.widest(labels, LONGEST_LABEL) + 12;
  }

  /** Names the rows, ending at {@code x}; only some of them if they are too thin for all. */
  public void labelRows(Svg svg, double x) {
    Font font = Font.LABEL.ending().sized(size() < 14 ? 10 : 12);
    for (int i = 0; i < labels.size(); i += (int) Math.ceil(10 / size())) {
      String label = labels.get(i);
      double y = middle(i);
      svg.titled(label, () -> svg.text(x, y, font.fit(label, LONGEST_LABEL), font));
    }
  }

  /** Names the columns below {@code y}, upright if need be, and returns where the names end. */
  public double labelColumns(Svg svg, double y) {
    Font font = Font.TICK;
    double widest = font.widest(labels, LONGEST_LABEL);
    boolean level = widest <= size() - 3 || widest <= 24;
    int every = (int) Math.ceil((level ? widest + 3 : 12) / size());
    for (int i = 0; i < labels.size(); i += every) {
      String label = font.fit(labels.get(i), LONGEST_LABEL);
      if (level) {
        svg.text(middle(i), y + 11, label, font.centred());
      } else {
        svg.textUp(middle(i), y + 5, label, font.ending());
      }
    }
    return y + (level ? 19 : widest + 8);
  }
}
