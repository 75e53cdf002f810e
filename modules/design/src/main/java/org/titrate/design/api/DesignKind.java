package org.titrate.design.api;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One value of a protocol's {@code design.kind}. Implementations are found by {@link
 * java.util.ServiceLoader}, and hold only their names, so that looking one up loads nothing else.
 *
 * <p>Beside the class lies the resource {@code <kind>.schema.json}: the JSON Schema of the design's
 * keys, with a title, a description and any default for each, and no {@code $ref}.
 */
public abstract class DesignKind {
  private final String kind;
  private final String title;

  protected DesignKind(String kind, String title) {
    this.kind = kind;
    this.title = title;
  }

  /** The value of {@code design.kind}. */
  public final String kind() {
    return kind;
  }

  /** The name that statisticians know it by, such as {@code BOIN12}. */
  public final String title() {
    return title;
  }

  /**
   * Makes the design from keys that meet its schema.
   *
   * @throws IllegalArgumentException naming the protocol's key, for settings it cannot work with
   */
  public abstract DoseFindingDesign create(Plan plan, DesignParameters parameters);

  /** Sensible keys to start from, without {@code kind}, for so many doses of one drug. */
  public abstract Map<String, Object> example(int regimens);

  /** Rising guesses for an {@link #example}, to three decimal places. */
  protected static List<Double> evenlySpread(double first, double last, int regimens) {
    double step = (last - first) / Math.max(1, regimens - 1);
    return IntStream.range(0, regimens)
        .mapToObj(i -> Math.round(1000 * (first + i * step)) / 1000.0)
        .toList();
  }

  /** Whether it may dose real patients, and is not only a yardstick for simulations. */
  public boolean live() {
    return true;
  }

  /**
   * Whether it has the {@code prior}, {@code safety} and {@code futility} that calibration tunes.
   */
  public boolean calibrates() {
    return false;
  }

  /** Whether a protocol of this kind may have {@code backfill}. */
  public boolean backfills() {
    return false;
  }
}
