package org.titrate.design.api;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;

/** A protocol's settings in sentences: exactly as they were typed, never rounded. */
public final class DesignText {
  private DesignText() {}

  /** For example {@code 1 patient} or {@code 2 patients}. */
  public static String count(long number, String noun) {
    return count((double) number, noun);
  }

  /** For example {@code 0.5 patients}. */
  public static String count(double number, String noun) {
    return plain(BigDecimal.valueOf(number)) + " " + noun + (number == 1 ? "" : "s");
  }

  /** For example {@code 1.25%}. */
  public static String percent(double probability) {
    return plain(BigDecimal.valueOf(probability).movePointRight(2)) + "%";
  }

  public static String percents(double[] probabilities) {
    return Arrays.stream(probabilities).mapToObj(DesignText::percent).collect(joining(", "));
  }

  /** For example {@code toxicity outcome of 2 patients}; efficacy only once no toxicity is due. */
  public static String pending(Counts counts) {
    return counts.toxicityPending() > 0
        ? "toxicity outcome of " + count(counts.toxicityPending(), "patient")
        : "efficacy outcome of " + count(counts.efficacyPending(), "patient");
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
