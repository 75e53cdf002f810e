package org.titrate.trial.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.SealedRecords;
import org.titrate.trial.command.ImportSource;

/**
 * What any event's {@code data} may carry beside its fact.
 *
 * @param texts the salted hash of each free text, by name
 * @param afterClose set on whatever is recorded once the trial is closed
 * @param barsLifted stated so that a replay need not fit the design's model after every event
 */
public record EventMetadata(
    Map<String, String> texts,
    @Nullable ImportSource source,
    boolean afterClose,
    List<LiftedBar> barsLifted) {
  public EventMetadata {
    texts = Collections.unmodifiableMap(new TreeMap<>(texts));
    barsLifted = List.copyOf(barsLifted);
  }

  void addTo(ObjectNode data) {
    if (!texts.isEmpty()) {
      texts.forEach(data.putObject("texts")::put);
    }
    if (source != null) {
      data.putObject("source").put("sha256", source.sha256()).put("row", source.row());
    }
    if (afterClose) {
      data.put("afterClose", true);
    }
    if (!barsLifted.isEmpty()) {
      data.set("barsLifted", Json.mapper().valueToTree(barsLifted));
    }
  }

  /** Removes the metadata from {@code data}, leaving the fact alone. */
  static EventMetadata takeFrom(ObjectNode data) {
    Map<String, String> texts = new TreeMap<>();
    data.path("texts").forEachEntry((name, hash) -> texts.put(name, hash.asText()));
    ImportSource source =
        data.has("source") ? SealedRecords.read(data.get("source"), ImportSource.class) : null;
    boolean afterClose = data.path("afterClose").booleanValue();
    List<LiftedBar> lifted =
        data.path("barsLifted")
            .valueStream()
            .map(one -> SealedRecords.read(one, LiftedBar.class))
            .toList();
    data.remove(List.of("texts", "source", "afterClose", "barsLifted"));
    return new EventMetadata(texts, source, afterClose, lifted);
  }
}
