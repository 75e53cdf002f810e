package org.titrate.intake.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.Endpoint;

/** The {@code toxicity} or {@code response} part of a mapping. Each list is a column's names. */
public record OutcomeMapping(
    Endpoint endpoint,
    List<String> column,
    List<String> date,
    List<String> complete,
    List<String> visit,
    List<String> grade,
    List<String> term,
    OutcomeCodes codes,
    List<RowFilter> conditions,
    boolean withinWindow,
    boolean optional) {

  public static OutcomeMapping of(Endpoint endpoint, JsonNode mapping) {
    JsonNode part = mapping.path(key(endpoint));
    try {
      return new OutcomeMapping(
          endpoint,
          Mapping.texts(part.path("column")),
          Mapping.texts(part.path("date")),
          Mapping.texts(part.path("complete")),
          Mapping.texts(part.path("visit")),
          Mapping.texts(part.path("grade")),
          Mapping.texts(part.path("term")),
          new OutcomeCodes(part.path("codes")),
          Stream.of(mapping, part).flatMap(node -> RowFilter.listedIn(node).stream()).toList(),
          part.path("withinWindow").asBoolean(),
          part.path("optional").asBoolean());
    } catch (BadInputException e) {
      throw e.in(key(endpoint));
    }
  }

  /** The endpoint as sites name it. */
  public static String key(Endpoint endpoint) {
    return endpoint == Endpoint.TOXICITY ? "toxicity" : "response";
  }
}
