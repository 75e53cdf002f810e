package org.titrate.trial.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.SealedRecords;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.EventTime;

/**
 * One entry of a trial's log.
 *
 * @param edition the edition of the rules that judged it, stored as its {@code revision}
 * @param stored the stored JSON, whose UTF-8 bytes are a leaf of the trial's Merkle tree
 */
public record Event(
    String trial,
    long version,
    Edition edition,
    Instant recordedAt,
    Actor actor,
    String commandId,
    String commandDigest,
    Fact fact,
    EventMetadata metadata,
    StoredLine stored) {

  /** A command of 1 MiB, with a decision on 64 regimens added, stays below this. */
  public static final int MAX_BYTES = 2 << 20;

  private static final Map<String, Class<? extends Fact>> TYPES = SealedRecords.byName(Fact.class);

  private record Envelope(
      String trial,
      long version,
      String type,
      int revision,
      Instant recordedAt,
      Actor actor,
      String commandId,
      String commandDigest,
      JsonNode data) {}

  public static Event of(
      String trial,
      long version,
      Edition edition,
      Instant recordedAt,
      Actor actor,
      String commandId,
      String commandDigest,
      Fact fact,
      EventMetadata metadata) {
    ObjectNode data = Json.mapper().valueToTree(fact);
    metadata.addTo(data);
    String line =
        Json.write(
            new Envelope(
                trial,
                version,
                fact.type(),
                edition.revision(),
                recordedAt,
                actor,
                commandId,
                commandDigest,
                data));
    return new Event(
        trial,
        version,
        edition,
        recordedAt,
        actor,
        commandId,
        commandDigest,
        fact,
        metadata,
        StoredLine.of(line.getBytes(UTF_8)));
  }

  /** Throws {@link BadInputException} for a damaged line, or a type or revision not known here. */
  public static Event read(byte[] stored) {
    Envelope read = SealedRecords.read(Json.parse(stored, MAX_BYTES), Envelope.class);
    Class<? extends Fact> type = TYPES.get(read.type());
    Edition edition = Edition.ofRevision(read.revision());
    if (type == null || edition == null) {
      throw unknown(read);
    }
    if (!(read.data() instanceof ObjectNode data)) {
      throw new BadInputException("data: an object is required");
    }
    if (!EventTime.covers(read.recordedAt())) {
      throw new BadInputException("recordedAt: " + read.recordedAt() + " is no time of a trial");
    }
    EventMetadata metadata = EventMetadata.takeFrom(data);
    Fact fact = SealedRecords.read(data, type);
    if (!edition.knows(fact)) {
      throw new BadInputException(
          "revision " + read.revision() + " of " + read.type() + " cannot hold this data");
    }
    return new Event(
        read.trial(),
        read.version(),
        edition,
        read.recordedAt(),
        read.actor(),
        read.commandId(),
        read.commandDigest(),
        fact,
        metadata,
        StoredLine.of(stored));
  }

  private static BadInputException unknown(Envelope read) {
    return new BadInputException(
        "this release does not know revision %d of the event type '%s'"
            .formatted(read.revision(), PrintableText.of(read.type())));
  }

  /** Whether its command had this free text, which may since have been redacted. */
  public boolean hasText(String field) {
    return metadata.texts().containsKey(field);
  }

  public String type() {
    return fact.type();
  }

  /** The stored bytes. */
  public byte[] bytes() {
    return stored.bytes();
  }

  /** The stored JSON. */
  public String line() {
    return stored.toString();
  }
}
