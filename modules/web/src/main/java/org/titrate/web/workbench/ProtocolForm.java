package org.titrate.web.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.design.api.DesignKinds;
import org.titrate.formats.json.Json;
import org.titrate.report.words.Format;
import org.titrate.web.layout.Field;

/**
 * A protocol as the answers to a form, and back. A field's name is its key's path, such as {@code
 * regimens[0].id}, which is also how the protocol's check names a fault.
 */
final class ProtocolForm {
  static final String KIND = "design.kind";
  private static final Pattern ROW = Pattern.compile("([\\w.]+)\\[(\\d{1,2})](\\..+)");

  private final Map<String, String> answers;
  private final boolean withdrawals;

  private ProtocolForm(Map<String, String> answers, boolean withdrawals) {
    this.answers = answers;
    this.withdrawals = withdrawals;
  }

  static Map<String, String> answers(JsonNode protocol) {
    Map<String, String> answers = new TreeMap<>(Map.of(KIND, protocol.at("/design/kind").asText()));
    sections(answers).forEach(section -> write(section, "", protocol, answers));
    return answers;
  }

  /** The document that the answers spell out, valid or not. A blank answer gives no key. */
  static ObjectNode json(Map<String, String> answers) {
    ObjectNode json = Json.mapper().createObjectNode();
    for (JsonNode section : sections(answers)) {
      if (read(section, "", answers) instanceof ObjectNode keys) {
        json.setAll(keys);
      }
    }
    ObjectNode design = json.objectNode().put("kind", answers.get(KIND));
    return json.set("design", design.setAll(json.withObjectProperty("design")));
  }

  /** The same answers with no blank row in a list, so that each row is where a fault says. */
  static Map<String, String> withoutBlankRows(Map<String, String> answers) {
    Map<String, List<Integer>> rows = rows(answers);
    Map<String, String> moved = new TreeMap<>();
    answers.forEach(
        (name, text) -> {
          Matcher row = ROW.matcher(name);
          moved.put(
              row.matches()
                  ? row.group(1)
                      + "["
                      + rows.getOrDefault(row.group(1), List.of())
                          .indexOf(Integer.parseInt(row.group(2)))
                      + "]"
                      + row.group(3)
                  : name,
              text);
        });
    return moved;
  }

  /** The form's sections. Only an amendment asks which regimens are withdrawn. */
  static List<FormPart> parts(Map<String, String> answers, boolean amendment) {
    ProtocolForm form =
        new ProtocolForm(
            answers,
            amendment || answers.keySet().stream().anyMatch(name -> name.contains("].withdrawn")));
    return sections(answers).stream()
        .map(section -> form.part(section, "", true, true))
        .filter(section -> !section.parts().isEmpty())
        .map(section -> section.title().isEmpty() ? section.parts().get(0) : section)
        .toList();
  }

  /** The check's message, split among the parts that it names. The key "" has the rest. */
  static Map<String, String> errors(List<FormPart> form, String message) {
    Map<String, String> errors = new LinkedHashMap<>();
    for (String fault :
        message.split("; (?=[a-z]\\w*(?:[.\\[:]| must | is missing| cannot be ))", -1)) {
      Optional<FormPart> named =
          form.stream()
              .flatMap(FormPart::all)
              .filter(
                  part ->
                      !part.key().isEmpty()
                          && fault.matches("(?s)" + Pattern.quote(part.key()) + "\\W.*"))
              .max(Comparator.comparingInt(part -> part.key().length()));
      String words =
          named.map(part -> titled(part, fault.substring(part.key().length()))).orElse(fault);
      errors.merge(
          named.map(FormPart::key).orElse(""), words + ".", (one, other) -> one + " " + other);
    }
    return errors;
  }

  private static String titled(FormPart part, String rest) {
    return part.title()
        + Pattern.compile("^\\[(\\d{1,4})]")
            .matcher(rest)
            .replaceFirst(index -> ": entry " + (Integer.parseInt(index.group(1)) + 1));
  }

  private static List<JsonNode> sections(Map<String, String> answers) {
    return FormSchema.sections(DesignKinds.of(answers.getOrDefault(KIND, "")));
  }

  private static void write(
      JsonNode schema, String key, JsonNode value, Map<String, String> answers) {
    if (schema.has("properties")) {
      for (Map.Entry<String, JsonNode> one : schema.path("properties").properties()) {
        // "backfill: {}" switches backfill on, and a group with no answer would switch it off.
        JsonNode inner =
            value.isEmpty() ? one.getValue().path("default") : value.path(one.getKey());
        if (!inner.isMissingNode()) {
          write(one.getValue(), at(key, one.getKey()), inner, answers);
        }
      }
    } else if (hasRows(schema)) {
      for (int i = 0; i < value.size(); i++) {
        write(schema.path("items"), key + "[" + i + "]", value.get(i), answers);
      }
    } else {
      answers.put(key, FieldText.format(schema, value));
    }
  }

  private static @Nullable JsonNode read(JsonNode schema, String key, Map<String, String> answers) {
    if (schema.has("properties")) {
      ObjectNode object = Json.mapper().createObjectNode();
      for (Map.Entry<String, JsonNode> one : schema.path("properties").properties()) {
        JsonNode inner = read(one.getValue(), at(key, one.getKey()), answers);
        if (inner != null) {
          object.set(one.getKey(), inner);
        }
      }
      return object.isEmpty() ? null : object;
    } else if (hasRows(schema)) {
      ArrayNode list = Json.mapper().createArrayNode();
      rows(answers)
          .getOrDefault(key, List.of())
          .forEach(i -> list.add(read(schema.path("items"), key + "[" + i + "]", answers)));
      return list.isEmpty() ? null : list;
    }
    String text = answers.getOrDefault(key, "");
    return text.isEmpty() ? null : FieldText.parse(schema, text);
  }

  private FormPart part(JsonNode schema, String key, boolean required, boolean withHelp) {
    String title = schema.path("title").asText();
    String help = withHelp ? schema.path("description").asText() : "";
    List<FormPart> parts = new ArrayList<>();
    if (schema.has("properties")) {
      List<String> needed = schema.path("required").valueStream().map(JsonNode::asText).toList();
      for (Map.Entry<String, JsonNode> one : schema.path("properties").properties()) {
        if (withdrawals || !one.getKey().startsWith("withdrawn")) {
          parts.add(
              part(one.getValue(), at(key, one.getKey()), needed.contains(one.getKey()), withHelp));
        }
      }
    } else if (hasRows(schema)) {
      int used = rows(answers).getOrDefault(key, List.of()).size();
      for (int i = 0; i <= used; i++) {
        FormPart row = part(schema.path("items"), key + "[" + i + "]", false, i == 0);
        parts.add(
            new FormPart(
                row.key(),
                row.title() + " " + (i + 1),
                i == used
                    ? "Fill this in and save to add one. To remove one, empty its fields."
                    : row.help(),
                null,
                row.parts(),
                true));
      }
    } else {
      Field field =
          field(schema, key, title)
              .hinted(withHelp ? help + usual(schema) : "")
              .answered(answers.getOrDefault(key, ""));
      return new FormPart(key, title, help, required ? field : field.optional(), List.of(), false);
    }
    return new FormPart(key, title, help, null, parts, false);
  }

  private static Field field(JsonNode schema, String key, String title) {
    List<String> values =
        schema.path("type").asText().equals("boolean")
            ? List.of("true", "false")
            : schema.path("enum").valueStream().map(JsonNode::asText).toList();
    return values.isEmpty()
        ? Field.of(FieldText.hasLines(schema) ? Field.Kind.PARAGRAPH : Field.Kind.TEXT, key, title)
        : Field.of(Field.Kind.MENU, key, title)
            .among(
                values.stream()
                    .map(value -> new Field.Choice(value, Format.capitalised(label(value))))
                    .toList());
  }

  private static String usual(JsonNode schema) {
    // A description that says what a blank means knows better than the default.
    return schema.has("default") && !schema.path("description").asText().contains("blank")
        ? " Default: " + label(FieldText.format(schema, schema.path("default"))) + "."
        : "";
  }

  private static String label(String value) {
    return Map.of("true", "yes", "false", "no").getOrDefault(value, value);
  }

  private static boolean hasRows(JsonNode schema) {
    return schema.path("items").has("properties");
  }

  /** For each list, the numbers of its rows that have any answer. */
  private static Map<String, List<Integer>> rows(Map<String, String> answers) {
    return answers.keySet().stream()
        .map(ROW::matcher)
        .filter(Matcher::matches)
        .map(row -> Map.entry(row.group(1), Integer.parseInt(row.group(2))))
        .distinct()
        .sorted(Map.Entry.comparingByValue())
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  private static String at(String parent, String key) {
    return parent.isEmpty() ? key : parent + "." + key;
  }
}
