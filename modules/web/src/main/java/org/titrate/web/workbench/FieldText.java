package org.titrate.web.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.table.SpreadsheetNumbers;

/**
 * One value of a protocol as a person types it, going by its schema. Text that is not of the type
 * wanted is passed on as text, so that the protocol's own check says what is wrong with it.
 */
final class FieldText {
  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,15})(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?");
  private static final Pattern TYPED_PERIOD =
      Pattern.compile("(?i)(\\d+) *(?:(d)(?:ays?)?|(w)(?:eeks?)?|(m)onths?)");
  private static final Pattern ISO_PERIOD = Pattern.compile("P(\\d{1,4})([DWM])");
  private static final Map<String, String> UNITS = Map.of("D", "day", "W", "week", "M", "month");

  private FieldText() {}

  static boolean hasLines(JsonNode schema) {
    return schema.at("/items/type").asText().equals("array");
  }

  static JsonNode parse(JsonNode schema, String text) {
    return switch (schema.path("type").asText()) {
      case "number", "integer" -> number(text);
      case "boolean" ->
          text.matches("true|false")
              ? BooleanNode.valueOf(text.equals("true"))
              : TextNode.valueOf(text);
      case "array" -> list(schema, text);
      default -> TextNode.valueOf(isPeriod(schema) ? period(text) : text);
    };
  }

  /** A list that the plain form would change, such as one of ids with spaces, is shown as JSON. */
  static String format(JsonNode schema, JsonNode value) {
    if (value.isArray()) {
      String plain =
          value
              .valueStream()
              .map(item -> format(schema.path("items"), item))
              .collect(Collectors.joining(hasLines(schema) ? "\n" : ", "));
      return !plain.isEmpty() && Json.write(list(schema, plain)).equals(Json.write(value))
          ? plain
          : Json.write(value);
    }
    Matcher period = ISO_PERIOD.matcher(value.asText());
    return isPeriod(schema) && period.matches()
        ? period.group(1)
            + " "
            + UNITS.get(period.group(2))
            + (period.group(1).equals("1") ? "" : "s")
        : value.asText().replaceAll("\\R", " ");
  }

  private static boolean isPeriod(JsonNode schema) {
    return schema.path("$ref").asText().endsWith("/period");
  }

  private static String period(String text) {
    Matcher typed = TYPED_PERIOD.matcher(text);
    return typed.matches() ? typed.replaceFirst("P$1$2$3$4").toUpperCase(Locale.ROOT) : text;
  }

  private static JsonNode number(String text) {
    try {
      if (JSON_NUMBER.matcher(text).matches()) {
        return Json.parse(text);
      }
      // 1,000 could be one or a thousand.
      return text.matches("[1-9]\\d*,\\d{3}")
          ? TextNode.valueOf(text)
          : DoubleNode.valueOf(SpreadsheetNumbers.parse(text));
    } catch (BadInputException notANumber) {
      return TextNode.valueOf(text);
    }
  }

  private static JsonNode list(JsonNode schema, String text) {
    if (text.startsWith("[")) {
      try {
        return Json.parse(text);
      } catch (BadInputException notJson) {
        return TextNode.valueOf(text);
      }
    }
    ArrayNode list = Json.mapper().createArrayNode();
    Pattern.compile(hasLines(schema) ? "\\R" : "[\\s\\h,;]+")
        .splitAsStream(text)
        .filter(item -> !item.isBlank())
        .forEach(item -> list.add(parse(schema.path("items"), item.strip())));
    return list;
  }
}
