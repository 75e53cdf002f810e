package org.titrate.audit.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.titrate.audit.verify.CheckResult.Subject.TEXTS;
import static org.titrate.design.api.DesignText.count;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.bundle.LaterRedaction;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.tree.Hash;
import org.titrate.audit.tree.MerkleProofs;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.SealedRecords;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact.TextRedacted;
import org.titrate.trial.event.FreeText;

/** Each free text is the one its event was recorded with, or an event says why it is gone. */
final class FreeTextCheck {
  private final Bundle bundle;
  private final List<Event> events;
  private final List<VerifierKey> keys;
  private final List<FreeText> all = new ArrayList<>();
  private final Map<Long, List<FreeText>> byVersion = new HashMap<>();
  private final Set<Long> redacted = new HashSet<>();
  private final Set<Long> redactedLater = new TreeSet<>();

  FreeTextCheck(Bundle bundle, List<Event> events, List<VerifierKey> keys) {
    this.bundle = bundle;
    this.events = events;
    this.keys = keys;
  }

  CheckResult check() {
    try {
      each(Bundle.TEXTS, bundle.texts(), this::addText);
      each(Bundle.REDACTIONS, bundle.redactions(), this::addLaterRedaction);
    } catch (BadInputException e) {
      return CheckResult.failed(TEXTS, e.getMessage() + ".");
    }
    redacted.addAll(redactedLater);
    for (Event event : events) {
      if (event.fact() instanceof TextRedacted redaction) {
        redacted.add(redaction.version());
      }
    }
    for (Event event : events) {
      Optional<String> fault = fault(event, byVersion.getOrDefault(event.version(), List.of()));
      if (fault.isPresent()) {
        return CheckResult.failedAt(TEXTS, event.version(), fault.get());
      }
    }
    return CheckResult.passed(
        TEXTS,
        ("Every free text matches its hash (" + all.size() + " checked).")
            + (redacted.isEmpty()
                ? ""
                : " The text of " + count(redacted.size(), "event") + " was redacted."));
  }

  List<FreeText> all() {
    return all;
  }

  /** The versions whose texts were redacted after this bundle's last event. */
  Set<Long> redactedLater() {
    return redactedLater;
  }

  private Optional<String> fault(Event event, List<FreeText> texts) {
    if (redacted.contains(event.version())) {
      return texts.stream()
          .findFirst()
          .map(text -> "its free text was redacted, yet the bundle has one.");
    }
    Set<String> owed = new TreeSet<>(event.metadata().texts().keySet());
    for (FreeText text : texts) {
      if (!text.belongsTo(event) || !owed.remove(text.field())) {
        return Optional.of(
            "its text "
                + PrintableText.quoted(text.field())
                + " is not the one recorded, or is given twice.");
      }
    }
    return owed.stream()
        .findFirst()
        .map(
            field ->
                "its text "
                    + PrintableText.quoted(field)
                    + " is missing, and no redaction explains it.");
  }

  private void addText(byte[] line) {
    FreeText text = SealedRecords.read(Json.parse(line), FreeText.class);
    if (text.version() < 1 || text.version() > events.size()) {
      throw new BadInputException("there is no event " + text.version());
    }
    all.add(text);
    byVersion.computeIfAbsent(text.version(), version -> new ArrayList<>()).add(text);
  }

  private void addLaterRedaction(byte[] line) {
    LaterRedaction claim = SealedRecords.read(Json.parse(line), LaterRedaction.class);
    byte[] stored = claim.event().getBytes(UTF_8);
    Event event = Event.read(stored);
    SignedNote note = SignedNote.parse(claim.checkpoint());
    Checkpoint later = Checkpoint.in(note);
    Checkpoint own = Checkpoint.in(bundle.checkpoint());
    if (!(event.fact() instanceof TextRedacted redaction)
        || event.version() <= own.size()
        || redaction.version() < 1
        || redaction.version() > own.size()
        || !redactedLater.add(redaction.version())) {
      throw new BadInputException("it is not a later redaction of one of these events");
    }
    if (!later.origin().equals(own.origin())
        || note.signedBy(keys).isEmpty()
        || !MerkleProofs.provesInclusion(
            hashes(claim.inclusion()),
            Hash.leaf(stored),
            event.version() - 1,
            later.size(),
            later.root())
        || !MerkleProofs.provesConsistency(
            hashes(claim.consistency()), own.size(), own.root(), later.size(), later.root())) {
      throw new BadInputException(
          "nothing proves that this redaction is in the trial's signed log");
    }
  }

  private static List<Hash> hashes(List<String> base64) {
    return base64.stream().map(text -> Hash.parse(String.valueOf(text))).toList();
  }

  private static void each(String file, List<byte[]> lines, Consumer<byte[]> reader) {
    for (int i = 0; i < lines.size(); i++) {
      try {
        reader.accept(lines.get(i));
      } catch (BadInputException e) {
        throw e.in(file + ", line " + (i + 1));
      }
    }
  }
}
