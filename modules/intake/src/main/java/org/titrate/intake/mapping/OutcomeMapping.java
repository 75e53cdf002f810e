package org.titrate.intake.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.titrate.design.Outcome;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.command.Endpoint;

/**
 * Where a mapping finds one outcome: its {@code toxicity} or {@code response} part, or one of that
 * part's "columns". Each list is one column's alternative names.
 *
 * @param wide a row has several columns for this outcome, of which this is one
 */
public record OutcomeMapping(
    Endpoint endpoint,
    List<String> column,
    List<String> date,
    List<String> complete,
    List<String> visit,
    List<String> grade,
    List<String> term,
    OutcomeCodes codes,
    List<RowFilter> filters,
    boolean withinWindow,
    boolean optional,
    boolean wide) {

  /** An entry of {@code columns} takes whatever it does not say from the part that it is in. */
  static List<OutcomeMapping> listedIn(JsonNode mapping, Endpoint endpoint) {
    JsonNode part = mapping.path(key(endpoint));
    boolean wide = part.has("columns");
    try {
      List<OutcomeMapping> all = new ArrayList<>();
      for (JsonNode entry : wide ? part.path("columns") : List.of(part)) {
        ObjectNode keys = part.deepCopy();
        keys.setAll((ObjectNode) entry);
        all.add(of(endpoint, mapping, keys, wide));
      }
      if (all.stream().noneMatch(one -> one.codes().canSay(Outcome.YES))) {
        throw new BadInputException("codes: list the values that mean yes");
      }
      return all;
    } catch (BadInputException e) {
      throw e.in(key(endpoint));
    }
  }

  /** The endpoint as sites name it. */
  public static String key(Endpoint endpoint) {
    return endpoint == Endpoint.TOXICITY ? "toxicity" : "response";
  }

  private static OutcomeMapping of(
      Endpoint endpoint, JsonNode mapping, JsonNode keys, boolean wide) {
    for (String required : List.of("column", "date")) {
      if (!keys.has(required)) {
        throw new BadInputException(
            "\"" + required + "\" is missing" + (wide ? " from one of the \"columns\"" : ""));
      }
    }
    return new OutcomeMapping(
        endpoint,
        Mapping.texts(keys.path("column")),
        Mapping.texts(keys.path("date")),
        Mapping.texts(keys.path("complete")),
        Mapping.texts(keys.path("visit")),
        Mapping.texts(keys.path("grade")),
        Mapping.texts(keys.path("term")),
        new OutcomeCodes(keys.path("codes")),
        Stream.of(mapping, keys).flatMap(node -> RowFilter.listedIn(node).stream()).toList(),
        keys.path("withinWindow").asBoolean(),
        keys.path("optional").asBoolean(),
        wide);
  }
}
