package org.titrate.report.status;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.RuleWords;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.state.TrialState;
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
      String site = detail.site();
      String patient = detail.patient() == null ? " Site " : " Patient " + detail.patient() + ", ";
      return detail.message() + (site == null ? "" : patient + site + ".");
    }
  }

  private static final Set<Hold> WHILE_FILLING =
      EnumSet.of(Hold.COHORT_INCOMPLETE, Hold.TOXICITY_PENDING, Hold.APPROVAL);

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
    boolean stop = decision.action() == Action.STOP;
    boolean clear = holds.isEmpty() && decision.action() != Action.WAIT;
    return new NextAction(
        sentence(status),
        (signedOverride(status) != null ? "The design's own view: " : "") + decision.reason(),
        stop ? "stop" : clear ? "go" : "held",
        holds);
  }

  /** The override that a standing signature allows, if there is one. */
  public static Fact.@Nullable Overridden signedOverride(Status status) {
    Status.Approval signature = status.approval();
    return signature == null || signature.stale() || status.state() != TrialState.OPEN
        ? null
        : signature.override();
  }

  private static String sentence(Status status) {
    Protocol protocol = status.protocolInForce();
    List<Hold> holds = status.holds();
    Fact.Overridden override = signedOverride(status);
    if (holds.contains(Hold.COHORT_INCOMPLETE) && WHILE_FILLING.containsAll(holds)) {
      Status.CohortStatus latest = status.cohorts().get(status.cohorts().size() - 1);
      String regimen = TrialWords.regimen(protocol, latest.regimen());
      return "The next patient joins cohort " + latest.number() + ", on " + regimen + ".";
    } else if (override != null) {
      String chosen = TrialWords.regimen(protocol, override.regimen());
      return "The committee has signed an override to " + chosen + ".";
    } else if (status.decision().action() != Action.ALLOCATE) {
      return DecisionWords.sentence(status.decision(), protocol);
    }
    String advised = DecisionWords.advised(status.decision(), protocol);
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
            : "The trial closed, recommending " + TrialWords.regimen(protocol, regimen) + ".";
    String reason =
        closing.overridden()
            ? "This was the committee's choice. "
                + DecisionWords.sentence(closing.decision(), protocol)
            : closing.decision().reason();
    if (!now.probabilities().keySet().equals(closing.decision().probabilities().keySet())) {
      String since = " Reports that came later change the advice. ";
      return new NextAction(
          sentence + since + DecisionWords.sentence(now, protocol), now.reason(), "stop", holds);
    }
    if (closing.factsSince() > 0) {
      reason +=
          " The figures below count " + Format.count(closing.factsSince(), "later report") + ".";
    }
    return new NextAction(sentence, reason, "past", holds);
  }
}
