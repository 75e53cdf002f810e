package org.titrate.design.api;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Part of a protocol, as maps, lists, numbers, texts and booleans that have met their schema. A
 * fault is an {@link IllegalArgumentException} that names the key by its whole path.
 */
public final class DesignParameters {
  private final String path;
  private final Map<?, ?> values;

  /** {@code path} is where the values lie in the protocol, such as {@code design}. */
  public DesignParameters(String path, Map<?, ?> values) {
    this.path = path;
    this.values = values;
  }

  /** Throws {@link IllegalArgumentException} unless the condition holds. */
  public static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** Refuses a key unless the condition holds; {@code must} reads "must be below 0.5". */
  public void require(boolean condition, String key, String must) {
    require(condition, path + "." + key + " " + must);
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** The keys under a key; none if it is absent. */
  public DesignParameters at(String key) {
    return new DesignParameters(path + "." + key, has(key) ? get(key, Map.class) : Map.of());
  }

  /** The keys of each object in a list; none if it is absent. */
  public List<DesignParameters> each(String key) {
    List<?> list = has(key) ? get(key, List.class) : List.of();
    return IntStream.range(0, list.size())
        .mapToObj(
            i -> new DesignParameters(path + "." + key + "[" + i + "]", (Map<?, ?>) list.get(i)))
        .toList();
  }

  public double number(String key) {
    return get(key, Number.class).doubleValue();
  }

  public double number(String key, double ifAbsent) {
    return has(key) ? number(key) : ifAbsent;
  }

  public int count(String key) {
    return get(key, Number.class).intValue();
  }

  public int count(String key, int ifAbsent) {
    return has(key) ? count(key) : ifAbsent;
  }

  public boolean flag(String key, boolean ifAbsent) {
    return has(key) ? get(key, Boolean.class) : ifAbsent;
  }

  public String text(String key, String ifAbsent) {
    return has(key) ? get(key, String.class) : ifAbsent;
  }

  public double[] numbers(String key) {
    return doubles(get(key, List.class));
  }

  /** One number for each regimen. */
  public double[] byRegimen(String key, Plan plan) {
    return oneEach(key, numbers(key), plan);
  }

  /** Lists of one number for each regimen; none if the key is absent. */
  public List<double[]> listsByRegimen(String key, Plan plan) {
    List<?> lists = has(key) ? get(key, List.class) : List.of();
    return IntStream.range(0, lists.size())
        .mapToObj(i -> oneEach(key + "[" + i + "]", doubles((List<?>) lists.get(i)), plan))
        .toList();
  }

  /** One number for each regimen, each above the one before. */
  public double[] rising(String key, Plan plan) {
    double[] numbers = byRegimen(key, plan);
    for (int i = 1; i < numbers.length; i++) {
      require(numbers[i] > numbers[i - 1], key, "must rise from each value to the next");
    }
    return numbers;
  }

  private double[] oneEach(String key, double[] numbers, Plan plan) {
    require(
        numbers.length == plan.size(),
        key,
        "needs one value for each of the " + plan.size() + " regimens, but has " + numbers.length);
    return numbers;
  }

  private static double[] doubles(List<?> list) {
    return list.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  private <T> T get(String key, Class<T> type) {
    Object value = values.get(key);
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(
          path + "." + key + (value == null ? " is required" : " has the wrong type"));
    }
    return type.cast(value);
  }
}
