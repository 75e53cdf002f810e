package org.titrate.trial.protocol;

import static java.util.stream.Collectors.joining;
import static org.titrate.design.api.DesignText.count;

import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    words.sentences.addAll(protocol.trialDesign().inWords());
    if (protocol.designKind().live()) {
      words.conduct();
    } else {
      words.say("This design is for comparison: it cannot run a live trial.");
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

  private void conduct() {
    Windows windows = protocol.windows();
    say(
        window("Toxicity", windows.toxicity()),
        protocol.trialDesign().usesEfficacy() ? " " + window("Efficacy", windows.efficacy()) : "",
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
    Period sentinel = protocol.sentinel();
    if (sentinel != null) {
      say(
          "Safeguard: on a regimen that nobody has had, one sentinel patient is dosed ",
          length(sentinel),
          " before any other.");
    }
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
}
