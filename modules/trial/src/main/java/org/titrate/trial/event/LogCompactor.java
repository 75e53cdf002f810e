package org.titrate.trial.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.design.Figures;

/**
 * Lets a run of decisions share what they repeat. One cohort seldom changes the figures of more
 * than its own regimen, so a trial's decisions then take a small part of the memory.
 */
public final class LogCompactor {
  private List<Figures> previous = List.of();

  /** An equal decision, made of the previous one's objects where they are equal. */
  public Decision share(Decision decision) {
    List<Figures> shared = new ArrayList<>(decision.regimens());
    for (int i = 0; i < Math.min(shared.size(), previous.size()); i++) {
      shared.set(i, share(shared.get(i), previous.get(i)));
    }
    previous = shared;
    return new Decision(
        decision.action(), decision.probabilities(), decision.reason(), shared, decision.model());
  }

  /** An equal event that takes less memory, for keeping beside the rest of its log. */
  public Event compact(Event event) {
    return compact(event, event.stored());
  }

  /** Likewise, holding {@code line}, from which the event was read, in place of its own copy. */
  public Event compact(Event event, StoredLine line) {
    Fact fact = event.fact();
    if (fact instanceof Fact.CohortEnrolled enrolled) {
      fact =
          new Fact.CohortEnrolled(
              enrolled.cohort(),
              enrolled.regimen(),
              enrolled.patients(),
              enrolled.occurredAt(),
              share(enrolled.decision()),
              enrolled.draw(),
              enrolled.override(),
              enrolled.approval(),
              enrolled.engine(),
              enrolled.followUp(),
              enrolled.size());
    }
    return new Event(
        event.trial(),
        event.version(),
        event.edition(),
        event.recordedAt(),
        event.actor(),
        event.commandId(),
        event.commandDigest(),
        fact,
        event.metadata(),
        line.compact());
  }

  private static Figures share(Figures now, Figures before) {
    if (now.equals(before)) {
      return before;
    }
    // A design that fits a curve moves every estimate, but little else.
    return new Figures(
        now.id().equals(before.id()) ? before.id() : now.id(),
        now.toxicityKnown(),
        now.toxicities(),
        now.efficacyKnown(),
        now.responses(),
        now.toxicityEstimate(),
        now.efficacyEstimate(),
        now.tradeOff(),
        now.barredBy().equals(before.barredBy()) ? before.barredBy() : now.barredBy(),
        share(now.overdoseProbability(), before.overdoseProbability()),
        share(now.safetyLimit(), before.safetyLimit()),
        share(now.efficacyProbability(), before.efficacyProbability()),
        share(now.futilityLimit(), before.futilityLimit()));
  }

  private static @Nullable Double share(@Nullable Double now, @Nullable Double before) {
    return Objects.equals(now, before) ? before : now;
  }
}
