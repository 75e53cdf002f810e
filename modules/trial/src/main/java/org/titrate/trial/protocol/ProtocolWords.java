package org.titrate.trial.protocol;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Constraint;
import org.titrate.design.Design;
import org.titrate.design.Rules;

/** A protocol read aloud, so that a team can hold the file against what it meant. */
final class ProtocolWords {
  private static final int MOST_LISTED = 20;

  private final Protocol protocol;
  private final List<String> sentences = new ArrayList<>();

  private ProtocolWords(Protocol protocol) {
    this.protocol = protocol;
  }

  static List<String> of(Protocol protocol) {
    ProtocolWords words = new ProtocolWords(protocol);
    words.trial();
    if (protocol.kind().equals("we")) {
      words.criterion(protocol.design());
      words.constraints(protocol.design());
      words.rules(protocol.design());
      words.conduct();
    }
    return List.copyOf(words.sentences);
  }

  private void say(String... parts) {
    sentences.add(String.join("", parts));
  }

  private void trial() {
    say(
        "Up to ",
        count(protocol.maxPatients(), "patient"),
        " in cohorts of " + protocol.cohortSize(),
        ", at ",
        count(protocol.sites().size(), "site"),
        ": ",
        listed(protocol.sites(), ", "),
        ".");
    say(
        count(protocol.regimens().size(), "regimen"), ": ",
        protocol.regimens().stream().map(ProtocolWords::named).collect(joining(", ")), ".");
    List<String> chains =
        protocol.chains().stream()
            .filter(chain -> chain.size() > 1)
            .map(chain -> String.join(" < ", chain))
            .toList();
    say(
        chains.isEmpty()
            ? "No regimen is known to be more toxic than another."
            : "Known order of toxicity: " + listed(chains, "; ") + ".");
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
            ? "A patient with a toxicity still counts for efficacy."
            : "A patient with a toxicity does not count for efficacy.",
        " A pending toxicity outcome holds up the next cohort; pending efficacy does not.");
  }

  private void prior(String endpoint, double[] guesses, double weight) {
    say(
        "Prior guesses of ",
        endpoint,
        ", each worth ",
        count(weight, "patient"),
        ": ",
        Arrays.stream(guesses).mapToObj(ProtocolWords::percent).collect(joining(", ")),
        ".");
  }

  private void constraints(Design design) {
    say(
        design
            .safety()
            .map(ProtocolWords::safety)
            .orElse("There is no safety constraint: no regimen is ever barred as unsafe."));
    say(
        design
            .futility()
            .map(ProtocolWords::futility)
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
        toxicities == 1 ? "a toxicity" : toxicities + " toxicities or more",
        " the trial does not go up; otherwise it does not go down. If that leaves nothing, it ",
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

  private void conduct() {
    Windows windows = protocol.windows();
    say(
        window("Toxicity", windows.toxicity()),
        " ",
        window("Efficacy", windows.efficacy()),
        windows.toxicity() == null && windows.efficacy() == null
            ? ""
            : " The tolerance is " + length(windows.tolerance()) + ".",
        " Dates are in the time zone ",
        protocol.timeZone().getId(),
        ".");
    say(
        "A cohort needs ",
        count(protocol.minEvaluable(), "evaluable patient"),
        " before the next opens. ",
        protocol.approvalRequired()
            ? "The committee must approve each decision."
            : "Decisions need no signed approval.",
        protocol.signatures() == 1
            ? ""
            : " It takes the signatures of "
                + protocol.signatures()
                + " different members to approve a decision or an override.");
    say(
        protocol.reviewRequired()
            ? "Enrolment waits until the committee has reviewed any death, late or withdrawn DLT, dosing error, lifted safety bar or amendment."
            : "Safety review is advisory: only a death holds enrolment, and other safety news draws a warning.",
        protocol.reviewGrade() == null
            ? ""
            : " Any report of grade "
                + protocol.reviewGrade()
                + " or worse also goes to the committee.");
    if (protocol.patientIdFormat() != null) {
      say("Patient ids have the form ", protocol.patientIdFormat(), " (# is a digit, A a letter).");
    }
  }

  private static String window(String endpoint, @Nullable Period period) {
    return endpoint
        + (period == null ? " has no window." : " is watched for " + length(period) + ".");
  }

  private static String length(Period period) {
    List<String> parts = new ArrayList<>();
    int months = 12 * period.getYears() + period.getMonths();
    int days = period.getDays();
    if (months > 0) {
      parts.add(count(months, "month"));
    }
    if (days > 0 || parts.isEmpty()) {
      parts.add(count(days, "day"));
    }
    return String.join(" and ", parts);
  }

  private static String named(Regimen regimen) {
    String withdrawn = regimen.withdrawnForSafety() ? " [withdrawn for safety]" : " [withdrawn]";
    return regimen.inWords() + (regimen.withdrawn() ? withdrawn : "");
  }

  private static String listed(List<String> items, String separator) {
    int more = items.size() - MOST_LISTED;
    return items.stream().limit(MOST_LISTED).collect(joining(separator))
        + (more > 0 ? " and " + more + " more" : "");
  }

  private static String count(double number, String noun) {
    return plain(number) + " " + noun + (number == 1 ? "" : "s");
  }

  private static String percent(double probability) {
    return plain(points(probability)) + "%";
  }

  private static double points(double probability) {
    return BigDecimal.valueOf(probability).movePointRight(2).doubleValue();
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
