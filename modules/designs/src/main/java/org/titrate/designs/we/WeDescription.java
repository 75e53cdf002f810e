package org.titrate.designs.we;

import static org.titrate.design.api.DesignText.count;
import static org.titrate.design.api.DesignText.percent;
import static org.titrate.design.api.DesignText.percents;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.titrate.design.Constraint;
import org.titrate.design.Design;
import org.titrate.design.Rules;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.safeguards.EliminationRule;

/** WE's settings as sentences, and those of them that are seldom what a team meant. */
final class WeDescription {
  private final List<String> sentences = new ArrayList<>();

  private WeDescription() {}

  static List<String> sentences(Design design) {
    WeDescription words = new WeDescription();
    words.criterion(design);
    words.constraints(design);
    words.rules(design);
    return List.copyOf(words.sentences);
  }

  static List<DesignWarning> warnings(Design design) {
    List<DesignWarning> found = new ArrayList<>();
    if (design.safety().isEmpty()) {
      found.add(
          new DesignWarning(
              "Without design.safety, no number of toxicities stops the trial for safety.",
              "safeguards.eliminate",
              EliminationRule.USUAL));
    }
    if (design.coherenceThreshold() > design.cohortSize()) {
      found.add(
          new DesignWarning(
              "coherenceThreshold is above cohortSize, so no cohort's toxicities forbid going up.",
              "design.coherenceThreshold",
              "1"));
    }
    if (design.rules().finalMinPatients() > design.maxPatients()) {
      found.add(
          new DesignWarning(
              "finalMinPatients is above maxPatients, so no regimen can be recommended.",
              "design.rules.finalMinPatients",
              ""));
    }
    if (design.targetToxicity() > design.targetEfficacy()) {
      found.add(
          new DesignWarning(
              "The target's toxicity is above its efficacy: are the two the wrong way round?",
              "design.target",
              ""));
    }
    priorAgainstOrder(design)
        .ifPresent(text -> found.add(new DesignWarning(text, "design.prior.toxicity", "")));
    return found;
  }

  private static Optional<String> priorAgainstOrder(Design design) {
    double[] guesses = design.priorToxicity();
    for (int high = 0; high < guesses.length; high++) {
      for (int low = 0; low < guesses.length; low++) {
        if (design.ordering().moreToxic(high, low) && guesses[high] < guesses[low]) {
          return Optional.of(
              "%s is known to be more toxic than %s, but has the lower prior guess of toxicity."
                  .formatted(design.regimens().get(high), design.regimens().get(low)));
        }
      }
    }
    return Optional.empty();
  }

  private void say(String... parts) {
    sentences.add(String.join("", parts));
  }

  private void criterion(Design design) {
    say(
        "The weighted-entropy design (",
        design.randomised() ? "WE(R)" : "WE",
        ") ranks regimens by how near they are to a target of ",
        percent(design.targetToxicity()),
        " toxicity and ",
        percent(design.targetEfficacy()),
        " efficacy. ",
        design.randomised()
            ? "Each cohort after the first is drawn between the best two that the rules allow."
            : "Each cohort gets the best that the rules allow.");
    prior("toxicity", design.priorToxicity(), design.toxicityWeight());
    prior("efficacy", design.priorEfficacy(), design.efficacyWeight());
    say(
        design.countsEfficacyAfterToxicity()
            ? "A patient with a DLT still counts for efficacy."
            : "A patient with a DLT does not count for efficacy.",
        " A pending DLT assessment holds up the next cohort; pending efficacy does not.");
  }

  private void prior(String endpoint, double[] guesses, double weight) {
    say(
        "Prior guesses of ",
        endpoint,
        ", each worth ",
        count(weight, "patient"),
        ": ",
        percents(guesses),
        ".");
  }

  private void constraints(Design design) {
    say(
        design
            .safety()
            .map(WeDescription::safety)
            .orElse("There is no safety constraint: no regimen is ever barred as unsafe."));
    say(
        design
            .futility()
            .map(WeDescription::futility)
            .orElse("There is no futility constraint: no regimen is ever barred as futile."));
    if (design.safety().isPresent() || design.futility().isPresent()) {
      say(
          design.rules().countPriorWeight()
              ? "The prior's weight counts among those patients."
              : "The prior's weight does not count among those patients.",
          " If every regimen is barred, the advice is to stop.");
    }
  }

  private static String safety(Constraint bar) {
    return "A regimen is unsafe, and bars all known to be more toxic, when the chance that its"
        + " toxicity is above "
        + percent(bar.threshold())
        + " passes a limit. From 100% the limit falls by "
        + count(points(bar.rate()), "point")
        + " for each patient on the regimen, down to "
        + percent(bar.limit())
        + ".";
  }

  private static String futility(Constraint bar) {
    return "A regimen is futile when the chance that its efficacy is above "
        + percent(bar.threshold())
        + " is under a limit. From 0% the limit rises by "
        + count(points(bar.rate()), "point")
        + " for each patient whose efficacy counts, up to "
        + percent(bar.limit())
        + ".";
  }

  private void rules(Design design) {
    Rules rules = design.rules();
    int toxicities = design.coherenceThreshold();
    say(
        rules.forbidSkipping()
            ? "No skipping: a regimen is given only once all known to be less toxic have been tried."
            : "Skipping is allowed: a regimen may be given before a less toxic one has been tried.");
    say(
        "After a cohort with ",
        toxicities == 1 ? "a DLT" : toxicities + " DLTs or more",
        " the trial does not escalate; otherwise it does not de-escalate. If that leaves no regimen, it ",
        rules.stepDown()
            ? "may step down, and it stops rather than give an unsafe regimen."
            : "stays on the current regimen, even a barred one.");
    say(
        "At the end it recommends the best regimen not barred",
        rules.terminalLimits() ? " at the strictest limits" : "",
        rules.finalMinPatients() == 0
            ? ", even one that nobody received."
            : " among those given to at least " + count(rules.finalMinPatients(), "patient") + ".");
  }

  private static double points(double probability) {
    return BigDecimal.valueOf(probability).movePointRight(2).doubleValue();
  }
}
