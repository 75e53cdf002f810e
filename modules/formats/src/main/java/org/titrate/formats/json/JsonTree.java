package org.titrate.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.titrate.formats.error.BadInputException;

/** Builds a tree from Jackson's tokens, checking on the way what Jackson lets through. */
final class JsonTree {
  static final int MAX_DEPTH = 32;
  static final String TOO_DEEP = "nested deeper than the limit of " + MAX_DEPTH + " levels";
  static final String HALF_A_CHARACTER = "the text holds half of a character (a lone surrogate)";

  private static final JsonFactory TOKENS =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private JsonTree() {}

  static JsonNode read(char[] text, int length) {
    int start = length > 0 && text[0] == '\uFEFF' ? 1 : 0;
    try (JsonParser in = TOKENS.createParser(text, start, length - start)) {
      try {
        if (in.nextToken() == null) {
          throw new BadInputException("empty, where JSON was expected");
        }
        JsonNode root = value(in, 1);
        if (in.nextToken() != null) {
          throw fault(in.currentTokenLocation(), "more follows the end of the JSON value");
        }
        return root;
      } catch (JsonProcessingException e) {
        JsonLocation place = e.getLocation() == null ? in.currentLocation() : e.getLocation();
        throw fault(place, "not valid JSON: " + cause(e));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode value(JsonParser in, int depth) throws IOException {
    JsonToken token = in.currentToken();
    if (token.isStructStart() && depth > MAX_DEPTH) {
      throw fault(in.currentTokenLocation(), TOO_DEEP);
    }
    return switch (token) {
      case START_OBJECT -> object(in, depth);
      case START_ARRAY -> array(in, depth);
      case VALUE_STRING -> NODES.textNode(text(in));
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(in);
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(token == JsonToken.VALUE_TRUE);
      default -> NODES.nullNode();
    };
  }

  private static ObjectNode object(JsonParser in, int depth) throws IOException {
    ObjectNode object = NODES.objectNode();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String key = text(in);
      if (object.has(key)) {
        throw fault(in.currentTokenLocation(), "duplicate key " + ErrorText.quoted(key));
      }
      in.nextToken();
      object.set(key, value(in, depth + 1));
    }
    return object;
  }

  private static ArrayNode array(JsonParser in, int depth) throws IOException {
    ArrayNode array = NODES.arrayNode();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      array.add(value(in, depth + 1));
    }
    return array;
  }

  private static JsonNode number(JsonParser in) throws IOException {
    return switch (in.getNumberType()) {
      case INT -> NODES.numberNode(in.getIntValue());
      case LONG -> NODES.numberNode(in.getLongValue());
      case BIG_INTEGER -> NODES.numberNode(in.getBigIntegerValue());
      default -> {
        if (!Double.isFinite(in.getDoubleValue())) {
          throw fault(in.currentTokenLocation(), "the number is too large");
        }
        yield NODES.numberNode(in.getDoubleValue());
      }
    };
  }

  private static String text(JsonParser in) throws IOException {
    String text = in.getText();
    if (hasLoneSurrogate(text)) {
      throw fault(in.currentTokenLocation(), HALF_A_CHARACTER);
    }
    return text;
  }

  static boolean hasLoneSurrogate(String text) {
    int at = 0;
    while (at < text.length()) {
      int point = text.codePointAt(at);
      if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
        return true;
      }
      at += Character.charCount(point);
    }
    return false;
  }

  /** Jackson's own words, without its advice to programmers. */
  private static String cause(JsonProcessingException e) {
    String message = String.valueOf(e.getOriginalMessage());
    if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "it ends too soon; a closing quote or bracket is missing";
    } else if (message.contains("(non-standard) comment")) {
      return "JSON has no comments";
    } else if (message.matches(
        "(?s)Unexpected character \\('[]}]'.*(field name|a (valid )?value).*")) {
      return "a value is missing, or a comma comes before the closing bracket";
    }
    String words = message.replaceAll("(?s)(: enable `| \\(for \\w+ starting at|, from `).*", "");
    return ErrorText.plain(words.replaceAll(" \\(code \\d+[^)]*\\)", ""), 200);
  }

  private static BadInputException fault(JsonLocation at, String cause) {
    // A message of one line has its line number from the caller, who knows the file.
    String line = at.getLineNr() > 1 ? "line " + at.getLineNr() + ", " : "";
    return new BadInputException(line + "column " + at.getColumnNr() + ": " + cause);
  }
}
