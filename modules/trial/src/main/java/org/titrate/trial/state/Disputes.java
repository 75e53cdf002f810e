package org.titrate.trial.state;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;

/** The toxicities reported against a recorded "no toxicity" that are not yet settled. */
public final class Disputes {
  private final Map<String, Event> open = new LinkedHashMap<>();

  /** Follows an event about {@code patient}, who is as they were before it. */
  void follow(Event event, Patient patient) {
    if (event.fact() instanceof Fact.ToxicityDisputed disputed) {
      open.put(disputed.report(), event);
    } else if (endedBy(event, patient)) {
      of(patient.id()).forEach(settled -> open.remove(settled.report()));
    }
  }

  void dismiss(Fact.ReportDismissed dismissed) {
    if (dismissed.hold().equals("dispute")) {
      open.remove(dismissed.report());
    }
  }

  /** Whether the event ends open disputes about {@code patient}, who is as they were before it. */
  boolean endedBy(Event event, Patient patient) {
    if (of(patient.id()).isEmpty()) {
      return false;
    }
    if (event.fact() instanceof Fact.OutcomeCorrected corrected
        && corrected.endpoint() == Endpoint.TOXICITY) {
      boolean onlyRedates =
          corrected.from() == corrected.to()
              && !corrected.occurredAt().equals(patient.toxicity().occurredAt());
      return event.edition().keepsDisputes() ? corrected.to() == Outcome.YES : !onlyRedates;
    }
    return event.fact() instanceof Fact.ToxicityRecorded recorded && recorded.toxicity();
  }

  /** Those whose toxicity had occurred by {@code cut}. */
  Disputes asOf(Instant cut, ZoneId zone) {
    Disputes then = new Disputes();
    then.open.putAll(open);
    then.open.values().removeIf(event -> !fact(event).occurredAt().isBy(cut, zone));
    return then;
  }

  /** The {@code ToxicityDisputed} events, oldest first. */
  public Collection<Event> events() {
    return Collections.unmodifiableCollection(open.values());
  }

  public List<Fact.ToxicityDisputed> of(String patient) {
    return about(patient).map(Disputes::fact).toList();
  }

  /** The patient's dispute of the worst grade, the earliest report among equals. */
  public @Nullable Event worstOf(String patient) {
    return about(patient)
        .max(Comparator.comparing(event -> requireNonNullElse(fact(event).grade(), -1)))
        .orElse(null);
  }

  private Stream<Event> about(String patient) {
    return open.values().stream().filter(event -> fact(event).patient().equals(patient));
  }

  private static Fact.ToxicityDisputed fact(Event event) {
    return (Fact.ToxicityDisputed) event.fact();
  }
}
