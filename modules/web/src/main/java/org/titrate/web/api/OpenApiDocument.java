package org.titrate.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.titrate.formats.json.Json;

/**
 * The OpenAPI document with the schemas that it refers to made its own components, in the part of
 * JSON Schema that client generators understand. It accepts all that the schemas accept.
 */
final class OpenApiDocument {
  private static final String MAIN = "openapi.json";
  private static final String COMPONENTS = "#/components/schemas/";
  private static final JsonNode BUNDLED = bundle();

  private final ObjectNode added = Json.mapper().createObjectNode();

  private OpenApiDocument() {}

  static JsonNode bundled() {
    return BUNDLED;
  }

  private static JsonNode bundle() {
    OpenApiDocument bundler = new OpenApiDocument();
    JsonNode document = bundler.convert(Json.parse(source(MAIN)), MAIN);
    document.withObject("/components/schemas").setAll(bundler.added);
    return document;
  }

  /** A file of the schemas folder, as it is published. */
  static byte[] source(String file) {
    try (InputStream in = Json.class.getResourceAsStream("/org/titrate/schemas/" + file)) {
      return requireNonNull(in, file).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode convert(JsonNode node, String file) {
    if (node instanceof ArrayNode array) {
      return array.arrayNode().addAll(array.valueStream().map(one -> convert(one, file)).toList());
    }
    if (!(node instanceof ObjectNode original)) {
      return node;
    }
    ObjectNode object = original.deepCopy();
    object.remove(List.of("$schema", "$defs", "if", "then", "else"));
    simplifyObject(object);
    simplifyEnum(object);
    JsonNode reference = object.remove("$ref");
    ObjectNode converted =
        reference == null ? object.objectNode() : resolve(reference.asText(), file);
    object.forEachEntry(
        (key, value) -> {
          if (key.equals("properties")) {
            // These keys are names, though one may be spelt like a keyword.
            ObjectNode properties = converted.putObject(key);
            value.forEachEntry((name, schema) -> properties.set(name, convert(schema, file)));
          } else {
            converted.set(key, convert(value, file));
          }
        });
    addDiscriminator(converted);
    return converted;
  }

  /** A file or a defined object becomes a component. Anything else is copied into place. */
  private ObjectNode resolve(String reference, String from) {
    String[] place = (reference + "#").split("#", -1);
    String file = place[0].isEmpty() ? from : place[0];
    String pointer = place[1];
    if (file.equals(MAIN) && pointer.matches("/components/\\w+/\\w+")) {
      return added.objectNode().put("$ref", reference);
    }
    JsonNode target = Json.parse(source(file)).requiredAt(pointer);
    if (!pointer.isEmpty() && !(pointer.matches("/\\$defs/\\w+") && target.has("properties"))) {
      return (ObjectNode) convert(target, file);
    }
    String own = pointer.substring(pointer.lastIndexOf('/') + 1);
    String name =
        !own.isEmpty() && own.equals(capitalised(own))
            ? own
            : capitalised(file.replace(".schema.json", "")) + capitalised(own);
    if (!added.has(name)) {
      added.putObject(name);
      added.set(name, convert(target, file));
    }
    return added.objectNode().put("$ref", COMPONENTS + name);
  }

  /** Generators pass over conditions, and take an object with no listed keys for an empty one. */
  private static void simplifyObject(ObjectNode schema) {
    boolean open = !schema.has("additionalProperties");
    if (schema.at("/allOf/0").has("if")) {
      schema.remove(open ? List.of("allOf", "properties") : List.of("allOf"));
    }
    if (open && schema.path("type").asText().equals("object") && !schema.has("properties")) {
      schema.put("additionalProperties", true).remove("required");
    }
  }

  /** Generators need an enum's type, and one type for each enum. */
  private static void simplifyEnum(ObjectNode schema) {
    if (schema.has("const")) {
      schema.putArray("enum").add(schema.remove("const"));
    }
    JsonNode values = schema.path("enum");
    List<String> types = values.valueStream().map(OpenApiDocument::type).distinct().toList();
    if (types.size() == 1) {
      schema.put("type", types.get(0));
    } else if (types.size() > 1) {
      schema.remove("enum");
      for (String type : types) {
        ObjectNode choice = schema.withArray("oneOf").addObject().put("type", type);
        if (!type.equals("boolean")) {
          values
              .valueStream()
              .filter(v -> type(v).equals(type))
              .forEach(choice.putArray("enum")::add);
        }
      }
    }
  }

  private void addDiscriminator(ObjectNode schema) {
    for (JsonNode choice : schema.path("oneOf")) {
      String reference = choice.path("$ref").asText();
      JsonNode type = added.path(reference.replace(COMPONENTS, "")).at("/properties/type/enum/0");
      if (type.isTextual()) {
        ObjectNode discriminator = schema.withObjectProperty("discriminator");
        discriminator.put("propertyName", "type");
        discriminator.withObjectProperty("mapping").put(type.asText(), reference);
      }
    }
  }

  private static String type(JsonNode value) {
    return value.isIntegralNumber()
        ? "integer"
        : value.getNodeType().name().toLowerCase(Locale.ROOT);
  }

  private static String capitalised(String word) {
    return word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }
}
