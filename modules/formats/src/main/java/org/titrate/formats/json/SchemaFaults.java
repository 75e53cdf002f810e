package org.titrate.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.path.NodePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The validator's findings as sentences: one for each place, and only the first few. */
final class SchemaFaults {
  private static final int MOST_SHOWN = 5;
  private static final int MOST_READ = 200;

  private final Map<String, String> byPlace = new LinkedHashMap<>();

  /** Keys offered for a misspelling, which need not be reported as missing too. */
  private final Set<String> offered = new HashSet<>();

  /** Places whose keys have been listed, for a key that resembles none of them. */
  private final Set<String> listed = new HashSet<>();

  private SchemaFaults() {}

  static String inWords(List<Error> errors) {
    SchemaFaults faults = new SchemaFaults();
    errors.stream()
        .limit(MOST_READ)
        .sorted(Comparator.comparing(error -> !isUnknownKey(error)))
        .forEach(faults::add);
    List<String> shown = faults.byPlace.values().stream().limit(MOST_SHOWN).toList();
    if (shown.isEmpty()) {
      return ErrorText.plain(errors.get(0).toString(), 200);
    }
    return String.join("; ", shown) + (faults.byPlace.size() > MOST_SHOWN ? "; and more" : "");
  }

  private static boolean isUnknownKey(Error error) {
    return Set.of("additionalProperties", "unevaluatedProperties").contains(error.getKeyword());
  }

  private void add(Error error) {
    String place = place(error.getInstanceLocation());
    if (isUnknownKey(error)) {
      unknownKey(error, place);
    } else if (error.getKeyword().equals("required")) {
      String key = ErrorText.at(place, error.getProperty());
      if (!offered.contains(key)) {
        byPlace.putIfAbsent(key, key + " is missing");
      }
    } else if (!byPlace.containsKey(place)) {
      byPlace.put(place, (place.isEmpty() ? "the document" : place) + " " + cause(error));
    }
  }

  private void unknownKey(Error error, String place) {
    Set<String> known = new LinkedHashSet<>();
    collectKeys(owner(error), file(error), known);
    String key = error.getProperty();
    if (known.contains(key)) {
      return; // Unevaluated only because of another fault.
    }
    known.remove("$schema");
    String nearest = Schemas.nearest(key, known);
    String hint = "";
    if (Schemas.resembles(key, nearest)) {
      offered.add(ErrorText.at(place, nearest));
      hint = " (the nearest known key is \"" + nearest + "\")";
    } else if (!known.isEmpty() && listed.add(place)) {
      hint = " (the known keys are " + String.join(", ", known) + ")";
    }
    byPlace.putIfAbsent(
        ErrorText.at(place, key),
        ErrorText.fault(place, "unknown key " + ErrorText.quoted(key) + hint));
  }

  private static void collectKeys(JsonNode schema, String file, Set<String> keys) {
    schema.path("properties").fieldNames().forEachRemaining(keys::add);
    schema.path("allOf").forEach(part -> collectKeys(part, file, keys));
    if (schema.has("$ref")) {
      String[] target = schema.get("$ref").asText().split("#", 2);
      String other = target[0].isEmpty() ? file : target[0];
      collectKeys(SchemaFiles.tree(other).at(target.length > 1 ? target[1] : ""), other, keys);
    }
  }

  private static String cause(Error error) {
    JsonNode rule = error.getSchemaNode();
    JsonNode value = error.getInstanceNode();
    String found = ", not " + ErrorText.shown(value);
    return switch (error.getKeyword()) {
      case "type" ->
          "must be "
              + either(texts(rule).stream().map(SchemaFaults::type).toList())
              + found
              + needs(error);
      case "enum" -> "must be " + either(rule.valueStream().map(ErrorText::shown).toList()) + found;
      case "const" -> "must be " + ErrorText.shown(rule) + found;
      case "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum" ->
          "must be " + range(owner(error)) + found;
      case "minLength", "minItems", "minProperties" ->
          rule.asInt() == 1 ? "must not be empty" : "must have at least " + count(rule, value);
      case "maxLength", "maxItems", "maxProperties" -> "must have at most " + count(rule, value);
      case "uniqueItems" -> "lists " + ErrorText.shown(repeated(value)) + " twice";
      case "pattern", "not", "format", "oneOf", "anyOf" ->
          "cannot be " + ErrorText.shown(value) + explanation(error);
      default -> "is not valid: " + ErrorText.plain(error.getMessage(), 200);
    };
  }

  /** Tells someone who wrote {@code 10 mg} for a regimen what to write instead. */
  private static String needs(Error error) {
    JsonNode required = owner(error).path("required");
    if (required.isEmpty() || !error.getInstanceNode().isTextual()) {
      return "";
    }
    return " (it needs " + String.join(", ", texts(required)) + ")";
  }

  private static String explanation(Error error) {
    String description = owner(error).path("description").asText().replaceFirst("\\.$", "");
    if (!description.isEmpty()) {
      return ". " + description;
    }
    return error.getKeyword().equals("pattern")
        ? ": it must match " + error.getSchemaNode().asText()
        : "";
  }

  private static String range(JsonNode schema) {
    List<String> bounds = new ArrayList<>();
    for (String[] bound :
        new String[][] {
          {"minimum", "at least "},
          {"exclusiveMinimum", "above "},
          {"maximum", "at most "},
          {"exclusiveMaximum", "below "}
        }) {
      if (schema.has(bound[0])) {
        bounds.add(bound[1] + schema.get(bound[0]).asText());
      }
    }
    return String.join(" and ", bounds);
  }

  private static String count(JsonNode limit, JsonNode value) {
    String text = value.asText();
    return value.isTextual()
        ? limit.asText() + " characters, not " + text.codePointCount(0, text.length())
        : limit.asText() + " entries, not " + value.size();
  }

  private static JsonNode repeated(JsonNode list) {
    Set<JsonNode> seen = new HashSet<>();
    return list.valueStream().filter(item -> !seen.add(item)).findFirst().orElse(list);
  }

  private static String type(String name) {
    return switch (name) {
      case "string" -> "text";
      case "boolean" -> "true or false";
      case "integer" -> "a whole number";
      case "number" -> "a number";
      case "array" -> "a list";
      case "object" -> "an object with keys";
      default -> name;
    };
  }

  private static String either(List<String> choices) {
    int last = choices.size() - 1;
    return last == 0
        ? choices.get(0)
        : String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
  }

  /** The text of a value, or of each item if it is a list. */
  static List<String> texts(JsonNode node) {
    return node.isArray()
        ? node.valueStream().map(JsonNode::asText).toList()
        : List.of(node.asText());
  }

  private static String file(Error error) {
    return error.getSchemaLocation().getAbsoluteIri().toString();
  }

  /** The schema object that holds the keyword which failed. */
  private static JsonNode owner(Error error) {
    NodePath path = error.getSchemaLocation().getFragment();
    JsonNode node = SchemaFiles.tree(file(error));
    for (int i = 0; i < path.getNameCount() - 1; i++) {
      String step = path.getName(i);
      node = node.isArray() ? node.path(Integer.parseInt(step)) : node.path(step);
    }
    return node;
  }

  private static String place(NodePath path) {
    String place = "";
    for (int i = 0; i < path.getNameCount(); i++) {
      place =
          path.getElement(i) instanceof Integer index
              ? ErrorText.at(place, index)
              : ErrorText.at(place, path.getName(i));
    }
    return place;
  }
}
