package org.titrate.design.safeguards;

import static org.titrate.design.api.DesignText.count;
import static org.titrate.design.api.DesignText.percent;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.Plan;

/**
 * The keys under a protocol's {@code safeguards} that bear on decisions.
 *
 * @param start the id of the first cohort's regimen
 * @param oneStep never go up past a regimen, unless it is futile or withdrawn
 * @param ceiling bar every regimen above one whose observed toxicity rate is higher than this
 * @param eliminate bar a regimen, and all above it, if any of these holds for it
 * @param minResponseRate never recommend a regimen with no response, or a lower rate than this
 * @param stopAtPatients end the trial once the next cohort's regimen has had so many; 0 for never
 * @param finalMinPatients never recommend a regimen that fewer have had
 */
public record Safeguards(
    @Nullable String start,
    boolean oneStep,
    @Nullable Double ceiling,
    List<EliminationRule> eliminate,
    @Nullable Double minResponseRate,
    int stopAtPatients,
    int finalMinPatients) {

  /** No safeguard at all. */
  public static final Safeguards NONE = new Safeguards(null, false, null, List.of(), null, 0, 0);

  /** Copies the list. */
  public Safeguards {
    eliminate = List.copyOf(eliminate);
  }

  /** Reads keys that meet the protocol's schema. */
  public static Safeguards read(DesignParameters keys) {
    return new Safeguards(
        keys.has("start") ? keys.text("start", "") : null,
        keys.flag("oneStep", false),
        keys.has("ceiling") ? keys.number("ceiling") : null,
        keys.each("eliminate").stream().map(EliminationRule::read).toList(),
        keys.has("minResponseRate") ? keys.number("minResponseRate") : null,
        keys.count("stopAtPatients", 0),
        keys.count("finalMinPatients", 0));
  }

  /** Whether a protocol key, such as {@code safeguards.oneStep}, is one of these and in force. */
  public boolean has(String key) {
    return switch (key) {
      case "safeguards.start" -> start != null;
      case "safeguards.oneStep" -> oneStep;
      case "safeguards.ceiling" -> ceiling != null;
      case "safeguards.eliminate" -> !eliminate.isEmpty();
      case "safeguards.minResponseRate" -> minResponseRate != null;
      case "safeguards.stopAtPatients" -> stopAtPatients > 0;
      case "safeguards.finalMinPatients" -> finalMinPatients > 0;
      default -> false;
    };
  }

  List<String> inWords() {
    List<String> rules = new ArrayList<>();
    if (start != null) {
      rules.add("the first cohort gets " + start + ", and less toxic regimens count as tried.");
    }
    if (oneStep) {
      rules.add(
          "the trial goes up one dose level at a time, passing over only a regimen that is futile"
              + " or withdrawn.");
    }
    if (ceiling != null) {
      rules.add(
          "while more than "
              + percent(ceiling)
              + " of a regimen's patients have had a DLT, nobody gets a more toxic one, and neither"
              + " can be recommended.");
    }
    for (EliminationRule rule : eliminate) {
      rules.add("a regimen and all above it are eliminated when " + rule.inWords() + ".");
    }
    if (minResponseRate != null) {
      rules.add(
          "a regimen is recommended only if it has had a response"
              + (minResponseRate > 0
                  ? ", and at least " + percent(minResponseRate) + " of its patients responded."
                  : "."));
    }
    if (stopAtPatients > 0) {
      rules.add(
          "the trial is complete when the regimen that the next cohort would get has already had "
              + count(stopAtPatients, "patient")
              + ".");
    }
    if (finalMinPatients > 0) {
      rules.add(
          "a regimen is recommended only if it was given to at least "
              + count(finalMinPatients, "patient")
              + ".");
    }
    return rules.stream().map(rule -> "Safeguard: " + rule).toList();
  }

  List<DesignWarning> warnings(Plan plan) {
    List<DesignWarning> warnings = new ArrayList<>();
    if (ceiling != null && eliminate.isEmpty()) {
      warnings.add(
          new DesignWarning(
              "The ceiling bars only the regimens above one that is over it, so the trial can go on"
                  + " treating that one.",
              "safeguards.eliminate",
              EliminationRule.USUAL));
    }
    if (finalMinPatients > plan.maxPatients() && plan.backfillCap() == 0) {
      warnings.add(
          new DesignWarning(
              "safeguards.finalMinPatients is above maxPatients, so no regimen can be recommended.",
              "safeguards.finalMinPatients",
              ""));
    } else if (stopAtPatients > 0 && finalMinPatients > stopAtPatients) {
      warnings.add(
          new DesignWarning(
              "safeguards.finalMinPatients is above stopAtPatients, so the trial can end before any"
                  + " regimen has enough patients to be recommended.",
              "safeguards.stopAtPatients",
              Integer.toString(finalMinPatients)));
    }
    return warnings;
  }
}
