package org.titrate.audit.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * JSON as HTML for the {@link TrailPage}, and frozen with it. Nothing here may depend on the JDK's
 * Unicode tables or on how it prints a double: both differ between versions.
 */
final class TrailMarkup {
  private static final MathContext SETTING = new MathContext(15, RoundingMode.HALF_EVEN);
  private static final MathContext FIGURE = new MathContext(4, RoundingMode.HALF_EVEN);

  private final StringBuilder html = new StringBuilder(1024);

  byte[] bytes() {
    return html.toString().getBytes(UTF_8);
  }

  TrailMarkup tag(String markup) {
    html.append(markup);
    return this;
  }

  TrailMarkup text(String text) {
    for (int i = 0; i < text.length(); i++) {
      character(text.charAt(i));
    }
    return this;
  }

  /** {@code occurredAt} as "occurred at". */
  TrailMarkup name(String camelCase) {
    for (int i = 0; i < camelCase.length(); i++) {
      char c = camelCase.charAt(i);
      if (i > 0 && c >= 'A' && c <= 'Z') {
        html.append(' ').append((char) (c - 'A' + 'a'));
      } else {
        character(c);
      }
    }
    return this;
  }

  void fields(JsonNode object, List<String> except) {
    fields(object, except, SETTING);
  }

  /** Plain values come first, on one line; then each list or object as a block. */
  private void fields(JsonNode object, List<String> except, MathContext digits) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (isPlain(field.getValue()) && !except.contains(field.getKey())) {
        tag("<span><i>").name(field.getKey()).tag("</i> ");
        value(field.getValue(), digits);
        tag("</span> ");
      }
    }
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (!isPlain(field.getValue()) && !except.contains(field.getKey())) {
        tag("<div><b>").name(field.getKey()).tag("</b> ");
        block(
            field.getKey(), field.getValue(), field.getKey().equals("decision") ? FIGURE : digits);
        tag("</div>");
      }
    }
  }

  private void block(String name, JsonNode value, MathContext digits) {
    if (value.isArray()) {
      table(value, digits);
    } else if (name.equals("probabilities")) {
      // These keys are regimen ids, to be shown as they are.
      for (Map.Entry<String, JsonNode> chance : value.properties()) {
        tag("<span><i>").text(chance.getKey()).tag("</i> ");
        value(chance.getValue(), digits);
        tag("</span> ");
      }
    } else {
      fields(value, List.of(), digits);
    }
  }

  private void table(JsonNode rows, MathContext digits) {
    Set<String> columns = new LinkedHashSet<>();
    rows.forEach(row -> row.fieldNames().forEachRemaining(columns::add));
    tag("<table><tr>");
    columns.forEach(column -> tag("<th>").name(column).tag("</th>"));
    tag("</tr>");
    for (JsonNode row : rows) {
      tag("<tr>");
      for (String column : columns) {
        tag("<td>").value(row.path(column), digits);
        tag("</td>");
      }
      tag("</tr>");
    }
    tag("</table>");
  }

  private void value(JsonNode value, MathContext digits) {
    if (value.isContainerNode() && value.isEmpty()) {
      tag("none");
    } else if (value.isArray()) {
      for (int i = 0; i < value.size(); i++) {
        tag(i == 0 ? "" : value.get(i).isArray() ? "; " : ", ").value(value.get(i), digits);
      }
    } else if (value.isObject()) {
      fields(value, List.of(), digits);
    } else if (value.isBoolean()) {
      tag(value.booleanValue() ? "yes" : "no");
    } else if (value.isFloatingPointNumber()) {
      BigDecimal rounded = new BigDecimal(value.doubleValue()).round(digits).stripTrailingZeros();
      tag(rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString());
    } else {
      text(value.asText());
    }
  }

  private static boolean isPlain(JsonNode value) {
    return value.isObject() ? value.isEmpty() : !value.path(0).isObject();
  }

  private void character(char c) {
    switch (c) {
      case '&' -> html.append("&amp;");
      case '<' -> html.append("&lt;");
      case '>' -> html.append("&gt;");
      case '\n' -> html.append("&#10;");
      default -> {
        if (hides(c)) {
          html.append("\\u").append(HexFormat.of().toHexDigits(c));
        } else {
          html.append(c);
        }
      }
    }
  }

  /** Controls, and the marks that reorder or conceal the text around them. */
  private static boolean hides(char c) {
    return (c < ' ' && c != '\t')
        || (c >= 0x7F && c <= 0x9F)
        || c == 0x061C
        || c == 0x200B
        || c == 0x200E
        || c == 0x200F
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2060 && c <= 0x206F)
        || c == 0xFEFF;
  }
}
