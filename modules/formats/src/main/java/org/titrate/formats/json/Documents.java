package org.titrate.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Locale;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;

/**
 * JSON or YAML as people save it, up to 1 MiB. Every fault begins with the document's name.
 *
 * <p>In YAML {@code 007}, {@code no} and dates are text. An unquoted {@code 12} or {@code yes} is
 * settled by {@link Schemas#validate}, which knows what is wanted there.
 */
public final class Documents {
  private Documents() {}

  public static JsonNode read(Path file) {
    String text = TextDecoder.read(file, Json.MAX_BYTES);
    try {
      return tree(text, file.toString());
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(file.toString()));
    }
  }

  public static JsonNode parse(byte[] bytes, String name) {
    try {
      Json.requireWithin(bytes.length, Json.MAX_BYTES);
      return tree(TextDecoder.decode(bytes), name);
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(name));
    }
  }

  private static JsonNode tree(String text, String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    String start = text.stripLeading();
    if (start.isEmpty()) {
      throw new BadInputException("the file is empty");
    }
    if (!lower.endsWith(".json") && !start.startsWith("{") && !start.startsWith("[")) {
      return YamlTree.read(text);
    }
    try {
      return Json.parse(text);
    } catch (BadInputException e) {
      // YAML may open with a bracket too. JSON goes first because YAML refuses its tabs.
      if (lower.endsWith(".yaml") || lower.endsWith(".yml")) {
        return YamlTree.read(text);
      }
      throw e;
    }
  }
}
