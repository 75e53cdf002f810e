package org.titrate.trial.state;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.event.Edition;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;

/** What the committee has signed or declined since the latest cohort was enrolled. */
public final class Signing {
  private final List<Event> signatures = new ArrayList<>();
  private @Nullable Event decline;
  private boolean outdated;
  private boolean binding;

  /** Returns whether this is the last signature that the protocol asks for, or one beyond it. */
  boolean sign(Event event, int needed) {
    Fact.DecisionApproved signed = (Fact.DecisionApproved) event.fact();
    if (requireNonNullElse(signed.signatures(), 1) == 1) {
      signatures.clear();
      outdated = false;
    }
    signatures.add(event);
    binding = signed.override() != null || (binding && event.edition().bindsProposals());
    boolean complete = signatures.size() >= needed;
    decline = complete ? null : decline;
    return complete;
  }

  void decline(Event event) {
    signatures.clear();
    decline = event;
    binding = true;
  }

  void outdate() {
    outdated = true;
  }

  /** An override outlives the cancelling, stale, so that the design's dose does not come back. */
  void cancel(Edition edition) {
    if (!edition.bindsProposals()) {
      clear();
    } else if (override() == null) {
      signatures.clear();
    }
    outdate();
  }

  void clear() {
    signatures.clear();
    decline = null;
    binding = false;
  }

  /** What had been signed or declined by {@code cut}. */
  Signing asOf(Instant cut) {
    Signing then = new Signing();
    signatures.stream().filter(one -> !one.recordedAt().isAfter(cut)).forEach(then.signatures::add);
    then.decline = decline != null && !decline.recordedAt().isAfter(cut) ? decline : null;
    then.binding = binding && (then.decline != null || !then.signatures.isEmpty());
    then.outdated = outdated;
    return then;
  }

  /** The {@code DecisionApproved} events of the proposal that stands, oldest first. */
  public List<Event> signatures() {
    return Collections.unmodifiableList(signatures);
  }

  public @Nullable Event latest() {
    return signatures.isEmpty() ? null : signatures.get(signatures.size() - 1);
  }

  /** The override proposed; null if the proposal is the design's advice, or there is none. */
  public Fact.@Nullable Overridden override() {
    Event latest = latest();
    return latest == null ? null : latest.fact().override();
  }

  /** The {@code DecisionDeclined} event, until a proposal is fully signed. */
  public @Nullable Event decline() {
    return decline;
  }

  /** Whether a review item, an amendment or a suspension has come since the proposal was made. */
  public boolean outdated() {
    return outdated;
  }

  /** Whether an override or a decline makes signatures necessary, whatever the protocol says. */
  public boolean binding() {
    return binding;
  }
}
