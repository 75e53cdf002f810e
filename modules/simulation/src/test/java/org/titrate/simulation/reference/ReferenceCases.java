package org.titrate.simulation.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.json.Json;
import org.titrate.trial.protocol.Protocol;

/** Reads the cases that other programs answered. */
final class ReferenceCases {
  private ReferenceCases() {}

  static List<JsonNode> read(String name) throws IOException {
    try (InputStream in =
        ReferenceCases.class.getResourceAsStream("/standard-designs/" + name + ".jsonl")) {
      return new String(in.readAllBytes(), UTF_8).lines().map(ReferenceCases::json).toList();
    }
  }

  static JsonNode json(String text) {
    return Json.parse(text.getBytes(UTF_8));
  }

  static SafeguardedDesign design(JsonNode row) {
    return Protocol.of(row.get("protocol")).trialDesign();
  }

  /** Five doses in cohorts of three, with further keys of the protocol. */
  static SafeguardedDesign fiveDoses(String keys) {
    return Protocol.of(
            json(
                """
        {"trial": "T", "sites": ["a"], "maxPatients": 30, "cohortSize": 3, "windows": {"toxicity": "P30D"},
         "regimens": [{"id": "d1"}, {"id": "d2"}, {"id": "d3"}, {"id": "d4"}, {"id": "d5"}], %s}
        """
                    .formatted(keys)))
        .trialDesign();
  }

  static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
  }
}
