package org.titrate.audit.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.VerifierKey;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.StoredLine;
import org.titrate.trial.view.TrialLog;

/**
 * The content of an audit bundle. Lines are held as bytes, without their line feeds, and nothing in
 * them is checked here: that is the verifier's job.
 *
 * @param redactions proofs, in a bundle of an earlier version, of the redactions made since
 */
public record Bundle(
    List<byte[]> events,
    SignedNote checkpoint,
    List<VerifierKey> keys,
    List<byte[]> texts,
    List<byte[]> redactions) {
  public static final String EVENTS = "events.jsonl";
  public static final String CHECKPOINT = "checkpoint.txt";
  public static final String KEY = "key.txt";
  public static final String TEXTS = "texts.jsonl";
  public static final String TRAIL = "trail.html";
  public static final String REDACTIONS = "redactions.jsonl";

  static final List<String> REQUIRED = List.of(EVENTS, CHECKPOINT, KEY, TEXTS, TRAIL);

  private static final Comparator<FreeText> TEXT_ORDER =
      Comparator.comparingLong(FreeText::version).thenComparing(FreeText::field);

  /**
   * The bundle of a trial's first {@code version} events.
   *
   * @param log the whole trial, as it is now
   * @param checkpointAt the engine's signed note for a version
   */
  public static Bundle of(
      TrialLog log, long version, LongFunction<String> checkpointAt, List<VerifierKey> keys) {
    requireTexts(log, version);
    return new Bundle(
        StoredLine.bytesOf(log.events().stream().limit(version).map(Event::stored).toList()),
        SignedNote.parse(checkpointAt.apply(version)),
        keys,
        lines(
            log.texts().stream()
                .filter(text -> text.version() <= version)
                .sorted(TEXT_ORDER)
                .toList()),
        lines(LaterRedaction.since(version, log.events(), checkpointAt)));
  }

  /** Writes a zip if the name ends in {@code .zip}, else a folder: all of it, or nothing. */
  public void writeTo(Path target) throws IOException {
    new BundleWriter(this).writeTo(target);
  }

  /** Writes a zip and leaves the stream open. The same bundle always gives the same bytes. */
  public void writeZip(OutputStream out) throws IOException {
    new BundleWriter(this).writeZip(out);
  }

  /**
   * A store rebuilt from the event topic has no texts, and its bundle would fail at the
   * regulator's.
   */
  private static void requireTexts(TrialLog log, long version) {
    Map<Long, Integer> owed = new TreeMap<>();
    log.events().forEach(event -> owed.put(event.version(), event.metadata().texts().size()));
    log.texts().forEach(text -> owed.merge(text.version(), -1, Integer::sum));
    for (Event event : log.events()) {
      if (event.fact() instanceof Fact.TextRedacted redacted) {
        owed.remove(redacted.version());
      }
    }
    owed.forEach(
        (lacking, texts) -> {
          if (texts > 0 && lacking <= version) {
            throw new RefusedException(
                "text-missing",
                "The store lacks a free text of event "
                    + lacking
                    + " of trial "
                    + log.trial()
                    + ". Restore it from a bundle or a backup, or record the loss with RedactText.");
          }
        });
  }

  private static List<byte[]> lines(List<?> records) {
    return records.stream().map(value -> Json.write(value).getBytes(UTF_8)).toList();
  }
}
