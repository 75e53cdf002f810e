package org.titrate.web.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.api.DesignWarning;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.simulation.check.ProtocolWarnings;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.ProtocolDesign;

/** What a new draft holds: the design's own example, under safeguards and safety review. */
final class StartingProtocol {
  private static final int COHORT = 3;

  private StartingProtocol() {}

  static ObjectNode of(DesignKind kind, String trial, int doses) {
    ObjectNode json = Json.mapper().createObjectNode().put("trial", trial);
    json.putArray("sites").add("site-1");
    for (int dose = 1; dose <= doses; dose++) {
      json.withArrayProperty("regimens").addObject().put("id", "d" + dose);
    }
    json.put("maxPatients", 2 * COHORT * doses).put("cohortSize", COHORT).put("review", "required");
    ObjectNode safeguards =
        json.putObject("safeguards")
            .put("oneStep", true)
            .put("ceiling", 0.5)
            .put("finalMinPatients", COHORT);
    safeguards.putArray("eliminate").addObject().put("toxicities", 3).put("rate", 0.5);
    return withRemedies(redesigned(json, kind));
  }

  /** Some designs need a stricter safeguard than the usual ones, and the check knows which. */
  private static ObjectNode withRemedies(ObjectNode json) {
    Protocol protocol = Protocol.of(json);
    for (DesignWarning warning : ProtocolWarnings.of(protocol)) {
      if (!warning.value().isEmpty()) {
        protocol = ProtocolWarnings.remedied(protocol, warning);
      }
    }
    return (ObjectNode) protocol.json();
  }

  /** The same trial, regimens, patients and safeguards under another design's example. */
  static ObjectNode redesigned(ObjectNode protocol, DesignKind kind) {
    ObjectNode json = protocol.deepCopy();
    ObjectNode keys = Json.mapper().valueToTree(kind.example(json.path("regimens").size()));
    json.set("design", keys.setAll(sharedKeys(protocol.path("design"), kind)));
    keys.put("kind", kind.kind());
    if (!kind.backfills()) {
      json.remove("backfill");
    }
    ObjectNode windows = json.withObjectProperty("windows");
    windows.putIfAbsent("toxicity", TextNode.valueOf("P28D"));
    JsonNode leastResponse = json.withObjectProperty("safeguards").remove("minResponseRate");
    if (usesEfficacy(json)) {
      windows.putIfAbsent("efficacy", TextNode.valueOf("P8W"));
      json.withObjectProperty("safeguards")
          .put("minResponseRate", leastResponse == null ? 0.2 : leastResponse.asDouble());
    }
    return json;
  }

  /** Such as the target DLT rate, without which the two designs would seek different doses. */
  private static ObjectNode sharedKeys(JsonNode design, DesignKind kind) {
    ObjectNode shared = Json.mapper().createObjectNode();
    if (design.has("kind")) {
      JsonNode before =
          ProtocolDesign.schema(DesignKinds.of(design.path("kind").asText())).path("properties");
      JsonNode after = ProtocolDesign.schema(kind).path("properties");
      for (Map.Entry<String, JsonNode> one : design.properties()) {
        JsonNode old = before.path(one.getKey());
        JsonNode now = after.path(one.getKey());
        if (old.path("title").equals(now.path("title"))
            && old.path("properties").equals(now.path("properties"))) {
          shared.set(one.getKey(), one.getValue());
        }
      }
    }
    return shared;
  }

  private static boolean usesEfficacy(JsonNode json) {
    try {
      return Protocol.of(json).trialDesign().usesEfficacy();
    } catch (BadInputException shownOnTheForm) {
      return false;
    }
  }
}
