package org.titrate.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.titrate.formats.json.Json;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.LogCompactor;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.view.TrialLog;

/**
 * A trial's record in transit. Each event is its stored line as text, so no byte can change. Both
 * ends take the lines one at a time, because together they can be larger than the heap.
 */
public record LogDocument(
    String trial, Iterable<String> events, List<FreeText> texts, List<UnreadReport> unread) {
  static LogDocument of(TrialLog log) {
    Iterable<String> lines = () -> log.events().stream().map(Event::line).iterator();
    return new LogDocument(log.trial(), lines, log.texts(), log.unread());
  }

  /** Throws if the document is cut short, so that part of a log never passes for all of it. */
  public static TrialLog read(String trial, InputStream document) throws IOException {
    List<Event> events = List.of();
    List<FreeText> texts = List.of();
    List<UnreadReport> unread = List.of();
    try (JsonParser in = Json.mapper().createParser(document)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("the log is not a JSON object");
      }
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String key = in.currentName();
        in.nextToken();
        switch (key) {
          case "events" -> events = events(in);
          case "texts" -> texts = List.of(in.readValueAs(FreeText[].class));
          case "unread" -> unread = List.of(in.readValueAs(UnreadReport[].class));
          default -> in.skipChildren();
        }
      }
    }
    return new TrialLog(trial, events, texts, unread);
  }

  private static List<Event> events(JsonParser in) throws IOException {
    List<Event> events = new ArrayList<>();
    LogCompactor compactor = new LogCompactor();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      events.add(compactor.compact(Event.read(in.getText().getBytes(UTF_8))));
    }
    return events;
  }
}
