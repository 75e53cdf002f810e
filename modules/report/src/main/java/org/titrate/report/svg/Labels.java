package org.titrate.report.svg;

import java.util.ArrayList;
import java.util.List;

/** Names points without covering each other. A name with no room nearby is left to the tooltip. */
public final class Labels {
  private static final double[] ANY = {9, 20, 34};
  private static final double[] FAR = {20, 34, 48};
  private static final int[] DEGREES = {0, 180, 270, 90, 315, 225, 45, 135};

  private record Box(double left, double top, double right, double bottom) {
    boolean meets(Box other) {
      return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }

    boolean holds(Box other) {
      return left <= other.left
          && other.right <= right
          && top <= other.top
          && other.bottom <= bottom;
    }
  }

  private final Box plot;
  private final List<Box> taken = new ArrayList<>();

  public Labels(double left, double top, double right, double bottom) {
    plot = new Box(left, top, right, bottom);
  }

  /** Keeps names off a symbol. */
  public void avoid(double x, double y, double radius) {
    taken.add(new Box(x - radius, y - radius, x + radius, y + radius));
  }

  /** Sets {@code text} beside a point, with a line to it wherever the point is in doubt. */
  public void place(Svg svg, double x, double y, String text, Font font) {
    double half = font.width(text) / 2;
    Box around = new Box(x - 5, y - 5, x + 5, y + 5);
    boolean crowded = taken.stream().filter(around::meets).count() > 1;
    for (double distance : crowded ? FAR : ANY) {
      for (int degrees : DEGREES) {
        double dx = Math.cos(Math.toRadians(degrees));
        double dy = Math.sin(Math.toRadians(degrees));
        double cx = x + dx * distance + (double) Math.round(dx) * half;
        double cy = y + dy * distance + (double) Math.round(dy) * 6;
        Box box = new Box(cx - half, cy - 6, cx + half, cy + 6);
        if (plot.holds(box) && taken.stream().noneMatch(box::meets)) {
          taken.add(box);
          if (distance > ANY[0]) {
            Stroke leader = Stroke.solid(Colour.MUTED, 0.7);
            svg.line(x + dx * 5, y + dy * 5, x + dx * distance, y + dy * distance, leader);
          }
          svg.textOver(cx, cy, text, font.centred());
          return;
        }
      }
    }
  }
}
