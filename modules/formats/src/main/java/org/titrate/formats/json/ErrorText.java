package org.titrate.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import org.titrate.formats.text.PrintableText;

/** Places and users' values as they appear in a message: short, and harmless in a terminal. */
final class ErrorText {
  private ErrorText() {}

  static String at(String place, String key) {
    return (place.isEmpty() ? "" : place + ".") + plain(key, 60);
  }

  static String at(String place, int index) {
    return place + "[" + index + "]";
  }

  static String fault(String place, String cause) {
    return place.isEmpty() ? cause : place + ": " + cause;
  }

  static String quoted(String text) {
    return '"' + plain(text, 60) + '"';
  }

  static String shown(JsonNode value) {
    if (value.isContainerNode()) {
      return value.isArray() ? "a list" : "an object";
    }
    return value.isTextual() ? quoted(value.asText()) : plain(value.asText(), 60);
  }

  /** Cuts at {@code limit} characters, and spells out those that would not show as themselves. */
  static String plain(String text, int limit) {
    boolean fits = text.codePointCount(0, text.length()) <= limit;
    String kept = fits ? text : text.substring(0, text.offsetByCodePoints(0, limit)) + "...";
    // A key pasted with a no-break space would otherwise look like the one it fails to match.
    return PrintableText.of(kept).replace("\u00A0", "\\u00A0");
  }
}
