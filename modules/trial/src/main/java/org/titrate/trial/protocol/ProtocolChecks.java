package org.titrate.trial.protocol;

import static org.titrate.formats.json.Schemas.quoted;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Schemas;

/** The rules between a protocol's keys, which a schema cannot state. */
final class ProtocolChecks {
  private ProtocolChecks() {}

  static void check(JsonNode protocol) {
    List<String> regimens = protocol.get("regimens").findValuesAsText("id");
    distinct("regimens", regimens, UnaryOperator.identity());
    // Kafka keeps a folder for each topic, and many file systems ignore case.
    List<String> sites = protocol.get("sites").valueStream().map(JsonNode::asText).toList();
    distinct("sites", sites, site -> site.toLowerCase(Locale.ROOT));
    atMost(protocol, "cohortSize", "maxPatients");
    atMost(protocol, "minEvaluable", "cohortSize");
    orderings(protocol.path("orderings"), regimens);
  }

  private static void distinct(String key, List<String> ids, UnaryOperator<String> identity) {
    Map<String, String> seen = new HashMap<>();
    for (String id : ids) {
      String earlier = seen.put(identity.apply(id), id);
      if (id.equals(earlier)) {
        throw new BadInputException(key + " lists " + quoted(id) + " twice");
      } else if (earlier != null) {
        throw new BadInputException(
            "%s lists %s and %s, which differ only in case"
                .formatted(key, quoted(earlier), quoted(id)));
      }
    }
  }

  private static void atMost(JsonNode protocol, String key, String bound) {
    int value = protocol.path(key).intValue();
    int limit = protocol.path(bound).intValue();
    if (value > limit) {
      throw new BadInputException(
          key + " (" + value + ") cannot be more than " + bound + " (" + limit + ")");
    }
  }

  private static void orderings(JsonNode chains, List<String> regimens) {
    for (int i = 0; i < chains.size(); i++) {
      for (JsonNode step : chains.get(i)) {
        String id = step.asText();
        if (!regimens.contains(id)) {
          throw new BadInputException(
              "orderings["
                  + i
                  + "] names "
                  + quoted(id)
                  + ", which is not a regimen (the nearest is "
                  + quoted(Schemas.nearest(id, regimens))
                  + ")");
        }
      }
    }
  }
}
