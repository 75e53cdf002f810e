package org.titrate.web.view;

import static java.util.stream.Collectors.joining;

import org.titrate.design.Decision;
import org.titrate.report.words.Format;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;

/** The same words for the same things, on every page. */
public final class PageWords {
  private PageWords() {}

  /** Such as "T2 (S1 then S2)". */
  public static String regimen(Protocol protocol, String id) {
    int index = protocol.indexOf(id);
    String label = index < 0 ? id : protocol.regimens().get(index).label();
    return label.equals(id) ? id : id + " (" + label + ")";
  }

  /** The regimen that a decision names, or the two between which it draws. */
  public static String advised(Protocol protocol, Decision decision) {
    boolean drawn = decision.probabilities().size() > 1;
    return decision.probabilities().entrySet().stream()
        .map(
            chance ->
                drawn
                    ? chance.getKey() + " (" + Format.percent(chance.getValue()) + " chance)"
                    : regimen(protocol, chance.getKey()))
        .collect(joining(" or "));
  }

  public static String day(Protocol protocol, EventTime when) {
    return Format.day(when.day(protocol.timeZone()));
  }

  /** What a hold or a bar means, by its label. */
  public static String obstacle(String label) {
    return switch (label) {
      case "toxicity-pending" -> "Toxicity outcomes are still pending";
      case "cohort-incomplete" -> "The latest cohort has too few evaluable patients";
      case "design-stop" -> "The design advises stopping the trial";
      case "unsafe-regimen" -> "The design names a regimen that is barred for safety";
      case "unsafe" -> "Too likely to be an overdose";
      case "above-unsafe" -> "More toxic than a regimen that is unsafe";
      case "futile" -> "Too unlikely to be effective";
      case "skip" -> "Skips a milder regimen not yet tried";
      case "incoherent" -> "Up after a toxicity, or down after none";
      case "withdrawn" -> "Withdrawn by the protocol";
      case "too-few-patients" -> "Given to too few patients to be recommended";
      default -> label;
    };
  }
}
