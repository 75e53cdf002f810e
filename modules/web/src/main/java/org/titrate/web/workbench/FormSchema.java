package org.titrate.web.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.titrate.design.api.DesignKind;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.Resources;
import org.titrate.trial.protocol.ProtocolDesign;

/**
 * The protocol's schema, arranged as the sections of a form. A design, the safeguards and backfill
 * describe their own keys; {@code sections.json} gives the titles and help of the rest.
 */
final class FormSchema {
  private static final JsonNode PROTOCOL = read("/org/titrate/schemas/protocol.schema.json");
  private static final JsonNode SECTIONS = read("sections.json");
  private static final Map<String, List<JsonNode>> BY_KIND = new ConcurrentHashMap<>();

  private FormSchema() {}

  /** Each is the schema of an object that holds some of the protocol's keys. */
  static List<JsonNode> sections(DesignKind kind) {
    return BY_KIND.computeIfAbsent(
        kind.kind(),
        unused -> SECTIONS.valueStream().map(section -> filled(section, kind)).toList());
  }

  private static JsonNode filled(JsonNode section, DesignKind kind) {
    ObjectNode filled = section.deepCopy();
    ObjectNode keys =
        filled.set("required", PROTOCOL.get("required")).withObjectProperty("properties");
    for (Map.Entry<String, JsonNode> one : section.path("properties").properties()) {
      String key = one.getKey();
      if (key.equals("design")) {
        ObjectNode design = (ObjectNode) ProtocolDesign.schema(kind);
        design.put("type", "object").withObjectProperty("properties").remove("kind");
        keys.set(key, design);
      } else if (key.equals("backfill") && !kind.backfills()) {
        keys.remove(key);
      } else {
        keys.set(key, merged(resolved(PROTOCOL.path("properties").path(key)), one.getValue()));
      }
    }
    return filled;
  }

  private static JsonNode resolved(JsonNode schema) {
    if (!schema.isObject()) {
      return schema;
    }
    ObjectNode copy = Json.mapper().createObjectNode();
    if (schema.has("$ref")) {
      copy.setAll((ObjectNode) PROTOCOL.at(schema.path("$ref").asText().substring(1)));
    }
    schema.properties().forEach(one -> copy.set(one.getKey(), resolved(one.getValue())));
    return copy;
  }

  private static JsonNode merged(JsonNode schema, JsonNode words) {
    if (!(schema instanceof ObjectNode keys) || !words.isObject()) {
      return words;
    }
    words
        .properties()
        .forEach(one -> keys.set(one.getKey(), merged(keys.path(one.getKey()), one.getValue())));
    return keys;
  }

  private static JsonNode read(String name) {
    return Json.parse(Resources.text(FormSchema.class, name));
  }
}
