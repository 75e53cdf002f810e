package org.titrate.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.web.http.WebRequest;

/** A small JSON object with known keys. No message repeats a value, which may be a password. */
final class JsonBody {
  private final JsonNode object;

  JsonBody(JsonNode object, String... keys) {
    if (!object.isObject()) {
      throw new BadInputException("send a JSON object with " + String.join(", ", keys));
    }
    object.forEachEntry(
        (key, value) -> {
          if (!List.of(keys).contains(key)) {
            throw new BadInputException(
                "unknown key; did you mean '" + Schemas.nearest(key, List.of(keys)) + "'?");
          }
        });
    this.object = object;
  }

  static JsonBody of(WebRequest request, String... keys) throws IOException {
    byte[] bytes = request.body();
    JsonNode json;
    try {
      json = Json.parse(bytes, WebRequest.MAX_BODY_BYTES);
    } catch (BadInputException e) {
      // The parser quotes the text at which it stopped.
      throw List.of(keys).contains("password")
          ? new BadInputException("the body is not well-formed JSON", e)
          : e;
    }
    return new JsonBody(json, keys);
  }

  JsonNode node(String key) {
    return object.path(key);
  }

  String text(String key) {
    if (!object.path(key).isTextual()) {
      throw new BadInputException(key + ": text is required");
    }
    return object.path(key).asText();
  }

  @Nullable String optionalText(String key) {
    return object.hasNonNull(key) ? text(key) : null;
  }

  int number(String key, int otherwise) {
    if (object.has(key) && !object.path(key).isInt()) {
      throw new BadInputException(key + ": a whole number is required");
    }
    return object.path(key).asInt(otherwise);
  }
}
