package org.titrate.trial.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Period;
import java.util.LinkedHashMap;
import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;
import org.titrate.design.math.RegimenSets;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.design.safeguards.Safeguards;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.Resources;

/** From a protocol's keys to the design that they describe, whatever its kind. */
public final class ProtocolDesign {
  private static final int USUAL_BACKFILL_CAP = 12;

  private ProtocolDesign() {}

  /** The JSON Schema of a design's keys, with titles, help and defaults to build a form from. */
  public static JsonNode schema(DesignKind kind) {
    return Json.parse(Resources.text(kind.getClass(), kind.kind() + ".schema.json"));
  }

  /** Throws {@link IllegalArgumentException} naming the key at fault. */
  static SafeguardedDesign read(Protocol protocol, JsonNode json) {
    DesignKind kind = protocol.designKind();
    int backfillCap = 0;
    if (json.has("backfill")) {
      DesignParameters.require(
          kind.backfills(), "backfill: the design " + kind.title() + " has no rules for backfill");
      backfillCap = keys(json, "backfill").count("cap", USUAL_BACKFILL_CAP);
    }
    long withdrawn = 0;
    for (int i = 0; i < protocol.regimens().size(); i++) {
      withdrawn |= RegimenSets.when(protocol.regimens().get(i).withdrawn(), i);
    }
    Plan plan =
        new Plan(
            protocol.regimenIds(),
            protocol.ordering(),
            withdrawn,
            protocol.maxPatients(),
            protocol.cohortSize(),
            backfillCap);
    DoseFindingDesign design = kind.create(plan, keys(json, "design"));
    DesignParameters.require(
        !design.usesFollowUp() || protocol.windows().toxicity() != null,
        "windows.toxicity is missing: " + kind.title() + " measures follow-up against it");
    Period sentinel = protocol.sentinel();
    return new SafeguardedDesign(
        design,
        Safeguards.read(keys(json, "safeguards")),
        sentinel == null ? 0 : Windows.days(sentinel));
  }

  private static DesignParameters keys(JsonNode protocol, String key) {
    return new DesignParameters(key, members(protocol.path(key)));
  }

  private static Map<String, Object> members(JsonNode object) {
    Map<String, Object> members = new LinkedHashMap<>();
    object.properties().forEach(one -> members.put(one.getKey(), plain(one.getValue())));
    return members;
  }

  // Not by the object mapper, which short commands would have to start for this alone.
  private static Object plain(JsonNode node) {
    return switch (node.getNodeType()) {
      case OBJECT -> members(node);
      case ARRAY -> node.valueStream().map(ProtocolDesign::plain).toList();
      case NUMBER -> node.numberValue();
      case BOOLEAN -> node.booleanValue();
      default -> node.asText();
    };
  }
}
