package org.titrate.report.status;

import java.util.List;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.RuleWords;
import org.titrate.trial.event.Fact;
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
  public record Held(HoldDetail detail) {
    public String name() {
      return RuleWords.name(detail.hold());
    }

    public String why() {
      if (detail.hold() == Hold.SAFETY_REVIEW) {
        return "The committee has not yet reviewed the items listed above.";
      }
      String site = detail.site();
      if (detail.patient() == null) {
        return detail.message() + (site == null ? "" : " It came from " + site + ".");
      }
      return (detail.message() + " It is about patient " + detail.patient())
          + (site == null ? "." : " (" + site + ").");
    }
  }

  public static NextAction of(Status status) {
    List<Held> holds =
        status.holdDetails().stream()
            .filter(detail -> detail.hold() != Hold.CLOSED)
            .map(Held::new)
            .toList();
    Status.Closing closing = status.closing();
    if (closing != null) {
      return closed(status.protocolInForce(), closing, status.decision(), holds);
    }
    Decision decision = status.decision();
    boolean overridden = status.override() != null;
    boolean death = new SafetyFindings(status).deathOpen();
    boolean stop = death || (decision.action() == Action.STOP && !overridden);
    boolean clear = holds.isEmpty() && status.reviews().isEmpty() && !nextRegimen(status).isEmpty();
    Status.Approval approval = status.approval();
    boolean proposed = approval != null && approval.override() != null;
    return new NextAction(
        (death ? "A death has been reported. " : "") + sentence(status),
        (proposed ? DecisionWords.sentence(decision, status.protocolInForce()) + " " : "")
            + DecisionWords.reason(decision, status.protocolInForce()),
        stop ? "stop" : clear ? "go" : "held",
        holds);
  }

  /** The regimen, or those of a draw, that the next cohort would get were nothing to hold it. */
  public static String nextRegimen(Status status) {
    Fact.Overridden override = status.override();
    Decision decision = status.decision();
    if (override != null) {
      return status.protocolInForce().named(override.regimen());
    }
    return decision.action() == Action.ALLOCATE
        ? DecisionWords.advised(decision, status.protocolInForce())
        : "";
  }

  private static String sentence(Status status) {
    Protocol protocol = status.protocolInForce();
    List<Hold> holds = status.holds();
    String joining = status.joining();
    Status.Approval approval = status.approval();
    Fact.Overridden proposed = approval == null ? null : approval.override();
    String next = nextRegimen(status);
    if (status.override() != null) {
      return holds.isEmpty()
          ? "Give the next cohort " + next + ", by the committee's override."
          : "Enrolment is on hold; otherwise the next cohort would get "
              + next
              + ", by the committee's override.";
    } else if (joining != null && holds.contains(Hold.COHORT_INCOMPLETE)) {
      return ("The next patient joins cohort " + status.cohorts().size())
          + (", on " + protocol.named(joining) + ".");
    } else if (approval != null && proposed != null) {
      return ("Enrolment is on hold: the override to " + protocol.named(proposed.regimen()))
          + (approval.stale()
              ? " is stale, and the committee must decide again."
              : " is not yet fully signed.");
    } else if (next.isEmpty()) {
      return DecisionWords.sentence(status.decision(), protocol);
    } else if (holds.isEmpty()) {
      boolean drawn = status.decision().probabilities().size() > 1;
      return (drawn ? "The next cohort is drawn to " : "Give the next cohort ") + next + ".";
    } else if (approval == null && status.declined() != null) {
      return "Enrolment is on hold: the committee declined. The design advises " + next + ".";
    }
    return holds.equals(List.of(Hold.APPROVAL))
        ? "Once the committee signs, the next cohort gets " + next + "."
        : "Enrolment is on hold; otherwise the next cohort would get " + next + ".";
  }

  private static NextAction closed(
      Protocol protocol, Status.Closing closing, Decision now, List<Held> holds) {
    String regimen = closing.regimen();
    String sentence =
        regimen == null
            ? "The trial closed with no regimen recommended."
            : "The trial closed, recommending "
                + protocol.named(regimen)
                + DecisionWords.asMtd(Action.RECOMMEND, protocol)
                + ".";
    String reason =
        closing.overridden()
            ? "This was the committee's choice. "
                + DecisionWords.sentence(closing.decision(), protocol)
            : DecisionWords.reason(closing.decision(), protocol);
    if (!now.probabilities().keySet().equals(closing.decision().probabilities().keySet())) {
      String since = " Reports that came later change the advice. ";
      return new NextAction(
          sentence + since + DecisionWords.sentence(now, protocol),
          DecisionWords.reason(now, protocol),
          "stop",
          holds);
    }
    if (closing.factsSince() > 0) {
      reason +=
          " The figures below count " + Format.count(closing.factsSince(), "later report") + ".";
    }
    return new NextAction(sentence, reason, "past", holds);
  }

  /** Which lower dose takes a backfill patient now; empty if the protocol has no backfill. */
  public static String backfill(Status status) {
    Protocol protocol = status.protocolInForce();
    if (!protocol.trialDesign().backfills() || status.closing() != null) {
      return "";
    }
    return status.backfill() == null
        ? "No dose is open for backfill."
        : protocol.named(status.backfill()) + " is open for backfill.";
  }
}
