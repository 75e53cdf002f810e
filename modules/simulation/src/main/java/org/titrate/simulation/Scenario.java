package org.titrate.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One possible truth about the regimens.
 *
 * @param name its name, on which no figure depends
 * @param toxicity each regimen's true probability of toxicity, in [0, 1]
 * @param efficacy each regimen's true probability of response, in [0, 1]; empty if not given
 * @param optimal the 0-based index of the best regimen, if there is one
 * @param correct the 0-based indices of the regimens that would be a right answer
 */
public record Scenario(
    String name,
    List<Double> toxicity,
    List<Double> efficacy,
    @Nullable Integer optimal,
    List<Integer> correct) {

  /** Checks lengths and ranges; a message gives positions from 1, as a user writes them. */
  public Scenario {
    toxicity = probabilities("toxicity", toxicity);
    efficacy = probabilities("efficacy", efficacy);
    correct = correct.stream().distinct().sorted().toList();
    if (!efficacy.isEmpty() && toxicity.size() != efficacy.size()) {
      throw new IllegalArgumentException(
          "toxicity has " + toxicity.size() + " values but efficacy has " + efficacy.size());
    }
    if (optimal != null) {
      checkPosition("optimal", optimal, toxicity.size());
    }
    for (int regimen : correct) {
      checkPosition("correct", regimen, toxicity.size());
    }
  }

  /** Returns the number of regimens. */
  public int size() {
    return toxicity.size();
  }

  public boolean hasEfficacy() {
    return !efficacy.isEmpty();
  }

  /** Whether it names an optimal or a correct regimen. */
  public boolean hasAnswer() {
    return optimal != null || !correct.isEmpty();
  }

  private static List<Double> probabilities(String key, List<Double> values) {
    for (double value : values) {
      if (!(value >= 0 && value <= 1)) {
        throw new IllegalArgumentException(key + " must be from 0 to 1, not " + value);
      }
    }
    return List.copyOf(values);
  }

  private static void checkPosition(String key, int regimen, int size) {
    if (regimen < 0 || regimen >= size) {
      throw new IllegalArgumentException(
          key + " must be a position from 1 to " + size + ", not " + (regimen + 1));
    }
  }
}
