package org.titrate.design;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A design's advice, with its grounds.
 *
 * @param action what to do
 * @param probabilities each named regimen's chance, best first; empty for wait and stop
 * @param reason one sentence that a clinician can read
 * @param regimens the figures of every regimen, in listed order
 * @param model the figures that only this design has, by name: numbers, texts and lists of them;
 *     null for WE
 */
public record Decision(
    Action action,
    Map<String, Double> probabilities,
    String reason,
    List<Figures> regimens,
    @Nullable Map<String, Object> model) {

  /** Copies the collections, keeping their order. */
  public Decision {
    probabilities = Collections.unmodifiableMap(new LinkedHashMap<>(probabilities));
    regimens = List.copyOf(regimens);
    model = model == null ? null : Collections.unmodifiableMap(new LinkedHashMap<>(model));
  }

  /** Makes a decision with no {@code model}. */
  public Decision(
      Action action, Map<String, Double> probabilities, String reason, List<Figures> regimens) {
    this(action, probabilities, reason, regimens, null);
  }
}
