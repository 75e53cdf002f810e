package org.titrate.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.TextDecoder;

/**
 * Strict JSON. Duplicate keys, trailing tokens, invalid UTF-8, lone surrogates, nesting over 32
 * levels and input over the limit are each a {@link BadInputException} that names the place.
 */
public final class Json {
  /** The limit on one message or document. */
  public static final int MAX_BYTES = 1 << 20;

  private Json() {}

  /**
   * Omits nulls, and reads and writes records, {@code java.time} values as ISO text, and the
   * design's enums by label. It is shared: never reconfigure it.
   */
  public static ObjectMapper mapper() {
    return JsonBinding.MAPPER;
  }

  public static JsonNode parse(byte[] utf8) {
    return parse(utf8, MAX_BYTES);
  }

  public static JsonNode parse(byte[] utf8, long maxBytes) {
    requireWithin(utf8.length, maxBytes);
    ByteBuffer bytes = ByteBuffer.wrap(utf8);
    CharBuffer text = CharBuffer.allocate(utf8.length);
    if (UTF_8.newDecoder().decode(bytes, text, true).isError()) {
      throw new BadInputException(
          "byte " + (bytes.position() + 1) + " is not valid UTF-8; send the text as UTF-8");
    }
    return JsonTree.read(text.array(), text.position());
  }

  public static JsonNode parse(String text) {
    return parse(text, MAX_BYTES);
  }

  public static JsonNode parse(String text, long maxBytes) {
    requireWithin(text.length(), maxBytes);
    if (text.length() > maxBytes / 3) {
      requireWithin(text.getBytes(UTF_8).length, maxBytes);
    }
    return JsonTree.read(text.toCharArray(), text.length());
  }

  /** The record that {@code node} spells out. */
  public static <T> T bind(JsonNode node, Class<T> type) {
    if (node.isNull() || node.isMissingNode()) {
      throw new BadInputException("a value is missing");
    }
    try {
      return mapper().treeToValue(node, type);
    } catch (JsonProcessingException e) {
      String place = "";
      if (e instanceof JsonMappingException mapping) {
        for (JsonMappingException.Reference step : mapping.getPath()) {
          String key = step.getFieldName();
          place = key == null ? ErrorText.at(place, step.getIndex()) : ErrorText.at(place, key);
        }
      }
      String cause =
          e.getCause() instanceof BadInputException bad ? bad.getMessage() : e.getOriginalMessage();
      throw new BadInputException(
          ErrorText.fault(place, ErrorText.plain(String.valueOf(cause), 200)), e);
    }
  }

  /** On one line. */
  public static String write(Object value) {
    try {
      return mapper().writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("cannot be written as JSON: " + value.getClass(), e);
    }
  }

  /** Indented, with {@code \n} between lines on every system. */
  public static String pretty(Object value) {
    try {
      return JsonBinding.PRETTY.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("cannot be written as JSON: " + value.getClass(), e);
    }
  }

  /** Like {@link #write(Object)}, but never holds the whole text. Leaves {@code out} open. */
  public static void write(Object value, Writer out) throws IOException {
    mapper().writer().without(StreamWriteFeature.AUTO_CLOSE_TARGET).writeValue(out, value);
  }

  /** Like {@link #pretty(Object)}, but never holds the whole text. Leaves {@code out} open. */
  public static void pretty(Object value, Writer out) throws IOException {
    JsonBinding.PRETTY.without(StreamWriteFeature.AUTO_CLOSE_TARGET).writeValue(out, value);
  }

  static void requireWithin(long size, long maxBytes) {
    if (size > maxBytes) {
      throw TextDecoder.tooLarge(maxBytes);
    }
  }
}
