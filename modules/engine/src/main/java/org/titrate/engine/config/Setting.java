package org.titrate.engine.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.Resources;
import org.titrate.formats.text.TextDecoder;

/** One thing that can be set, as {@code config.schema.json} describes it. */
record Setting(List<String> sections, String key, Kind kind) {
  private static final int MAX_SECRET_BYTES = 1 << 16;

  enum Kind {
    TEXT,
    NUMBER,
    SWITCH,
    LIST,
    PATH,
    SECRET,
    /** Any keys, each with a value that may be a secret. */
    PROPERTIES
  }

  static List<Setting> all() {
    String schema = "/org/titrate/schemas/config.schema.json";
    List<Setting> all = new ArrayList<>();
    collect(Json.parse(Resources.text(Setting.class, schema)), List.of(), all);
    return all;
  }

  private static void collect(JsonNode section, List<String> sections, List<Setting> all) {
    section
        .path("properties")
        .forEachEntry(
            (key, schema) -> {
              if (schema.has("properties")) {
                collect(schema, with(sections, key), all);
              } else {
                all.add(new Setting(sections, key, kindOf(schema)));
              }
            });
  }

  private static Kind kindOf(JsonNode schema) {
    return switch (schema.path("$ref").asText(schema.path("type").asText())) {
      case "#/$defs/secret" -> Kind.SECRET;
      case "#/$defs/path" -> Kind.PATH;
      case "#/$defs/port", "integer" -> Kind.NUMBER;
      case "boolean" -> Kind.SWITCH;
      case "array" -> Kind.LIST;
      case "object" -> Kind.PROPERTIES;
      default -> Kind.TEXT;
    };
  }

  private static List<String> with(List<String> names, String last) {
    List<String> longer = new ArrayList<>(names);
    longer.add(last);
    return longer;
  }

  /** {@code kafka.bootstrapServers} is {@code TITRATE_KAFKA_BOOTSTRAP_SERVERS}. */
  String variable() {
    String words = String.join("_", with(sections, key)).replaceAll("([a-z])([A-Z])", "$1_$2");
    return "TITRATE_" + words.toUpperCase(Locale.ROOT);
  }

  /** One of this setting's properties. */
  Setting property(String name) {
    return new Setting(with(sections, key), name, Kind.SECRET);
  }

  void set(ObjectNode settings, JsonNode value) {
    ObjectNode section = settings;
    for (String name : sections) {
      section = section.get(name) instanceof ObjectNode inner ? inner : section.putObject(name);
    }
    section.set(key, value);
  }

  /** Makes a path absolute, and replaces a secret's file by what it holds. */
  void resolve(ObjectNode settings, Path base) {
    JsonNode value = settings.at("/" + String.join("/", sections)).path(key);
    try {
      if (kind == Kind.PATH && value.isTextual()) {
        set(settings, settings.textNode(base.resolve(value.asText()).toString()));
      } else if (kind == Kind.SECRET && value.isObject()) {
        set(settings, settings.textNode(secretIn(base.resolve(value.path("file").asText()))));
      } else if (kind == Kind.SECRET && value.isValueNode()) {
        set(settings, settings.textNode(value.asText()));
      }
    } catch (BadInputException | InvalidPathException e) {
      throw new BadInputException(String.join(".", with(sections, key)) + ": " + e.getMessage(), e);
    }
    if (kind == Kind.PROPERTIES) {
      value
          .propertyStream()
          .toList()
          .forEach(one -> property(one.getKey()).resolve(settings, base));
    }
  }

  private static String secretIn(Path file) {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new BadInputException(file + " is missing or cannot be read");
    }
    // Editors and `echo` add a line end. Spaces may be part of a password.
    String secret = TextDecoder.read(file, MAX_SECRET_BYTES).replaceFirst("[\\r\\n]+\\z", "");
    if (secret.isEmpty()) {
      throw new BadInputException(file + " is empty");
    }
    return secret;
  }
}
