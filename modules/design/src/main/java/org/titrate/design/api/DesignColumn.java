package org.titrate.design.api;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;

/**
 * One of a design's own figures, shown for each regimen.
 *
 * @param key its name in JSON and CSV
 * @param heading a few words, such as "Chance of overdose"
 * @param help one sentence that tells a clinician how to read it
 * @param probability whether to show it as a percentage, and not as a plain number
 */
public record DesignColumn(
    String key,
    String heading,
    String help,
    boolean probability,
    BiFunction<Decision, Integer, @Nullable Double> reader) {

  /** A column that {@link DecisionBuilder#byRegimen} filled under the same key. */
  public static DesignColumn ofModel(String key, String heading, String help, boolean probability) {
    return new DesignColumn(
        key, heading, help, probability, (decision, regimen) -> inModel(decision, key, regimen));
  }

  /** The regimen's figure; null if the decision has none, as when another design made it. */
  public @Nullable Double value(Decision decision, int regimen) {
    return reader.apply(decision, regimen);
  }

  private static @Nullable Double inModel(Decision decision, String key, int regimen) {
    Map<String, Object> model = decision.model();
    return model != null
            && model.get(key) instanceof List<?> values
            && regimen < values.size()
            && values.get(regimen) instanceof Number value
        ? value.doubleValue()
        : null;
  }
}
