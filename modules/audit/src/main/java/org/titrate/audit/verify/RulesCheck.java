package org.titrate.audit.verify;

import static org.titrate.audit.verify.CheckResult.Subject.REPLAY;
import static org.titrate.design.api.DesignText.count;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.command.Actor;
import org.titrate.trial.event.Edition;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.LogCompactor;
import org.titrate.trial.event.StoredLine;
import org.titrate.trial.recheck.EventRecheck;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;

/** Puts each event in turn before the live rules, and stops at the first they would not make. */
final class RulesCheck {
  private static final int BATCH = 256;
  private static final int LONG_LINE = 8 << 10;

  private record Sent(String sender, String commandId) {}

  private final MerkleTree tree;
  private final List<Event> events = new ArrayList<>();
  private final Map<Sent, Long> commands = new HashMap<>();
  private final Set<String> otherReleases = new TreeSet<>();
  private final LogCompactor compactor = new LogCompactor();
  private Trial trial = Trial.unopened("");
  private int decisions;

  RulesCheck(MerkleTree tree) {
    this.tree = tree;
  }

  CheckResult run(List<byte[]> lines) {
    if (lines.isEmpty()) {
      return CheckResult.failedAt(REPLAY, 1, "it is missing; the log is empty.");
    }
    List<Optional<Event>> ahead = List.of();
    for (int i = 0; i < lines.size(); i++) {
      if (i % BATCH == 0) {
        List<byte[]> batch = lines.subList(i, Math.min(i + BATCH, lines.size()));
        ahead = batch.parallelStream().map(RulesCheck::readAhead).toList();
      }
      long version = i + 1L;
      Optional<String> fault = admit(StoredLine.at(lines, i), ahead.get(i % BATCH), version);
      if (fault.isPresent()) {
        String why = PrintableText.of(fault.get());
        return CheckResult.failedAt(REPLAY, version, why.endsWith(".") ? why : why + ".");
      }
    }
    long older = events.stream().filter(event -> event.edition() != Edition.CURRENT).count();
    return CheckResult.passed(
        REPLAY,
        "Versions have no gap and times never go back. Every event follows the rules; %s and %s were recomputed."
                .formatted(
                    count(decisions, "decision"), count(trial.roster().cohorts().size(), "draw"))
            + (older == 0
                ? ""
                : " Up to version "
                    + older
                    + " the rules are those of release 1.0.0, which had no safety review."));
  }

  /** The events that passed. */
  List<Event> events() {
    return events;
  }

  Trial trial() {
    return trial;
  }

  /** The releases, other than this one, that say they computed a decision. */
  Set<String> otherReleases() {
    return otherReleases;
  }

  /** Reading can use every core. A long or damaged line is left for its turn. */
  private static Optional<Event> readAhead(byte[] line) {
    try {
      return line.length > LONG_LINE ? Optional.empty() : Optional.of(Event.read(line));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  private Optional<String> admit(StoredLine line, Optional<Event> read, long version) {
    try {
      Event event = read.orElseGet(() -> Event.read(line.bytes()));
      if (version == 1) {
        trial = Trial.unopened(event.trial());
      }
      Optional<String> fault =
          outOfPlace(event, version)
              .or(() -> illFormed(event))
              .or(
                  () ->
                      EventRecheck.fault(trial, event, () -> tree.rootAt(version - 1).toString()));
      if (fault.isEmpty()) {
        accept(compactor.compact(event, line));
      }
      return fault;
    } catch (BadInputException e) {
      return Optional.of("it cannot be read: " + e.getMessage());
    } catch (RuntimeException e) {
      // Whatever a forged event does to the rules, the answer is a failure that names it.
      return Optional.of("it cannot be replayed: " + e);
    }
  }

  private Optional<String> outOfPlace(Event event, long version) {
    if (event.version() != version) {
      return Optional.of(
          "line "
              + version
              + " holds version "
              + event.version()
              + ", so an event is missing, repeated or out of order");
    }
    if (event.recordedAt().isBefore(trial.recordedAt())) {
      return Optional.of(
          "it was recorded at "
              + event.recordedAt()
              + ", before the event it follows ("
              + trial.recordedAt()
              + ")");
    }
    return Optional.ofNullable(
            commands.putIfAbsent(new Sent(event.actor().id(), event.commandId()), version))
        .map(earlier -> "its command, from the same sender, already made event " + earlier);
  }

  /** What the rules take as given, since the engine and not a command supplies it. */
  private static Optional<String> illFormed(Event event) {
    Actor actor = event.actor();
    Actor bySender = actor.site() == null ? Actor.CENTRE : Actor.ofSite(actor.site());
    if (!actor.id().startsWith("user:") && !actor.equals(bySender)) {
      return Optional.of(
          "its sender "
              + PrintableText.quoted(actor.id())
              + " cannot have the role or site it claims");
    }
    List<String> hashes = new ArrayList<>(event.metadata().texts().values());
    hashes.add(event.commandDigest());
    if (event.fact() instanceof Fact.TrialOpened opened) {
      hashes.add(opened.commitment());
    } else if (event.fact() instanceof Fact.CohortEnrolled enrolled) {
      hashes.add(String.valueOf(enrolled.draw().seed()));
    }
    return hashes.stream()
        .filter(hash -> !isHash(hash))
        .findFirst()
        .map(hash -> PrintableText.quoted(hash) + " stands where 64 hex digits belong");
  }

  private static boolean isHash(String text) {
    return text.length() == 64
        && text.chars().allMatch(c -> (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f'));
  }

  private void accept(Event event) {
    trial.apply(event);
    events.add(event);
    if (event.fact() instanceof Fact.Decided decided) {
      decisions++;
      if (!decided.engine().equals(TrialRules.RELEASE)) {
        otherReleases.add(decided.engine());
      }
    }
  }
}
