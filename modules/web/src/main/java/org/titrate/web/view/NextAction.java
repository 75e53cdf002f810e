package org.titrate.web.view;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.view.Status;

/**
 * What to do next, in one sentence. It never says "give" while anything holds the trial.
 *
 * @param tone {@code go}, {@code held}, {@code stop} or {@code past}; the sentence says as much
 */
public record NextAction(String sentence, String reason, String tone, List<Held> holds) {
  /** One thing that keeps the trial from acting on the advice. */
  public record Held(String name, String why) {}

  private static final Set<Hold> WHILE_FILLING =
      EnumSet.of(Hold.COHORT_INCOMPLETE, Hold.TOXICITY_PENDING, Hold.APPROVAL);

  public static NextAction of(Status status) {
    boolean signedOverride = AvailableActions.signedOverride(status) != null;
    List<Held> holds =
        status.holdDetails().stream()
            .filter(detail -> detail.hold() != Hold.CLOSED)
            .map(detail -> held(detail, signedOverride))
            .distinct()
            .toList();
    Status.Closing closing = status.closing();
    if (closing != null) {
      return closed(status.protocolInForce(), closing, status.decision(), holds);
    }
    Decision decision = status.decision();
    boolean stop = decision.action() == Action.STOP;
    boolean clear = holds.isEmpty() && decision.action() != Action.WAIT;
    return new NextAction(
        sentence(status),
        (signedOverride ? "The design's own view: " : "") + decision.reason(),
        stop ? "stop" : clear ? "go" : "held",
        holds);
  }

  /** What a decision advises, whatever holds the trial. */
  public static String advice(Protocol protocol, Decision decision) {
    String advised = PageWords.advised(protocol, decision);
    return switch (decision.action()) {
      case ALLOCATE -> "The design advises " + advised + " for the next cohort.";
      case WAIT -> "Wait for the pending outcomes.";
      case STOP -> "The design advises stopping, with no regimen recommended.";
      case RECOMMEND -> "The design recommends " + advised + " as the final regimen.";
    };
  }

  private static String sentence(Status status) {
    Protocol protocol = status.protocolInForce();
    List<Hold> holds = status.holds();
    Status.Approval signature = status.approval();
    if (holds.contains(Hold.COHORT_INCOMPLETE) && WHILE_FILLING.containsAll(holds)) {
      Status.CohortStatus latest = status.cohorts().get(status.cohorts().size() - 1);
      String regimen = PageWords.regimen(protocol, latest.regimen());
      return "The next patient joins cohort " + latest.number() + ", on " + regimen + ".";
    } else if (signature != null && !signature.stale() && signature.override() != null) {
      String chosen = PageWords.regimen(protocol, requireNonNull(signature.override()).regimen());
      return "The committee has signed an override to " + chosen + ".";
    } else if (status.decision().action() != Action.ALLOCATE) {
      return advice(protocol, status.decision());
    }
    String advised = PageWords.advised(protocol, status.decision());
    if (holds.isEmpty()) {
      boolean drawn = status.decision().probabilities().size() > 1;
      return (drawn ? "The next cohort is drawn to " : "Give the next cohort ") + advised + ".";
    }
    return holds.equals(List.of(Hold.APPROVAL))
        ? "Once the committee signs, the next cohort gets " + advised + "."
        : "Enrolment is on hold; otherwise the next cohort would get " + advised + ".";
  }

  private static NextAction closed(
      Protocol protocol, Status.Closing closing, Decision now, List<Held> holds) {
    String regimen = closing.regimen();
    String sentence =
        regimen == null
            ? "The trial closed with no regimen recommended."
            : "The trial closed, recommending " + PageWords.regimen(protocol, regimen) + ".";
    String reason =
        closing.overridden()
            ? "This was the committee's choice. " + advice(protocol, closing.decision())
            : closing.decision().reason();
    if (!now.probabilities().keySet().equals(closing.decision().probabilities().keySet())) {
      String since = " Facts that came later change the advice. " + advice(protocol, now);
      return new NextAction(sentence + since, now.reason(), "stop", holds);
    }
    if (closing.factsSince() > 0) {
      reason +=
          " The figures below count " + Format.count(closing.factsSince(), "later fact") + ".";
    }
    return new NextAction(sentence, reason, "past", holds);
  }

  private static Held held(HoldDetail detail, boolean signedOverride) {
    if (signedOverride && detail.hold() == Hold.APPROVAL) {
      return new Held("Committee enrols", "A member, not a site, enrols a cohort on an override.");
    }
    String name =
        switch (detail.hold()) {
          case CLOSED -> "Closed";
          case SUSPENDED -> "Suspended";
          case DISPUTE -> "Disputed report";
          case UNREAD_REPORT -> "Unread report";
          case SAMPLE_SIZE -> "Sample size";
          case DESIGN_STOP -> "Stopping rule";
          case UNSAFE_REGIMEN -> "Unsafe regimen";
          case TOXICITY_PENDING -> "Toxicity pending";
          case COHORT_INCOMPLETE -> "Cohort incomplete";
          case APPROVAL -> "Signature needed";
        };
    String about = detail.patient() == null ? "" : " Patient " + detail.patient() + ".";
    return new Held(name, detail.message() + about);
  }
}
