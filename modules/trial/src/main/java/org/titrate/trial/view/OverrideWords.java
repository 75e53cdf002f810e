package org.titrate.trial.view;

import org.jspecify.annotations.Nullable;
import org.titrate.trial.protocol.Protocol;

/** The holds and bars that an override passes, in words. Events name them by their codes. */
public final class OverrideWords {
  private OverrideWords() {}

  /**
   * The clause that follows "although" for an override to {@code regimen}.
   *
   * @param current the latest cohort's regimen, if there is one
   */
  public static String clause(
      String code, Protocol protocol, String regimen, @Nullable String current) {
    return switch (code) {
      case "design-stop" -> "the design advises stopping the trial";
      case "design-complete" -> "the design has completed the trial";
      case "unsafe-regimen" -> "the design's own choice is barred for safety";
      case "toxicity-pending" -> "a DLT assessment is pending";
      case "efficacy-pending" -> "a response is still awaited";
      case "cohort-incomplete" -> "the latest cohort is incomplete";
      case "unsafe" -> "the regimen is too likely to be an overdose";
      case "above-unsafe" -> "a less toxic regimen is unsafe";
      case "eliminated" -> "the regimen is eliminated for toxicity";
      case "above-ceiling" -> "it is above the DLT ceiling";
      case "futile" -> "the regimen is too unlikely to be effective";
      case "inactive" -> "the regimen has had too few responses";
      case "skip" -> "it skips a dose that has not been tried";
      case "step" -> "it goes up by more than one dose level";
      case "incoherent" -> incoherence(protocol, regimen, current);
      default -> "the rule \"" + code + "\" is against it";
    };
  }

  private static String incoherence(Protocol protocol, String regimen, @Nullable String current) {
    int to = protocol.indexOf(regimen);
    int from = current == null ? -1 : protocol.indexOf(current);
    if (from >= 0 && to >= 0 && protocol.ordering().moreToxic(to, from)) {
      return "it escalates straight after a DLT";
    }
    return from >= 0 && to >= 0 && protocol.ordering().moreToxic(from, to)
        ? "it de-escalates without a DLT"
        : "it goes against the latest outcomes";
  }
}
