package org.titrate.engine.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.titrate.engine.config.Setting.Kind;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Schemas;

/** Variables that override the file. A misspelt one is an error: it might have been the TLS. */
final class Environment {
  private static final Pattern OURS =
      Pattern.compile("TITRATE_(DATABASE|KEYS|KAFKA|HTTP|MAIL|OIDC)_.+");
  private static final String FILE = "_FILE";
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private Environment() {}

  /** Returns whether any variable applied. An empty one counts as unset. */
  static boolean override(ObjectNode settings, Map<String, String> environment) {
    Map<String, String> given = new TreeMap<>(environment);
    given.entrySet().removeIf(e -> !OURS.matcher(e.getKey()).matches() || e.getValue().isEmpty());
    if (given.isEmpty()) {
      return false;
    }
    List<Setting> known = Setting.all();
    given.forEach(
        (variable, text) -> {
          if (given.containsKey(variable + FILE)) {
            throw new BadInputException(variable + " and " + variable + FILE + " are both set");
          }
          apply(settings, known, variable, text);
        });
    return true;
  }

  private static void apply(ObjectNode into, List<Setting> known, String variable, String text) {
    boolean inFile = variable.endsWith(FILE);
    String stem = inFile ? variable.substring(0, variable.length() - FILE.length()) : variable;
    for (Setting setting : known) {
      String name = setting.variable();
      if (setting.kind() == Kind.PROPERTIES && stem.startsWith(name + "_")) {
        String key = stem.substring(name.length() + 1).toLowerCase(Locale.ROOT).replace('_', '.');
        setting.property(key).set(into, inFile ? file(text) : NODES.textNode(text));
        return;
      }
      if (variable.equals(name)) {
        setting.set(into, value(setting.kind(), variable, text));
        return;
      }
      if (setting.kind() == Kind.SECRET && stem.equals(name)) {
        setting.set(into, file(text));
        return;
      }
    }
    String nearest = Schemas.nearest(variable, known.stream().map(Setting::variable).toList());
    throw new BadInputException(variable + " is not a setting; did you mean " + nearest + "?");
  }

  private static JsonNode file(String path) {
    return NODES.objectNode().put("file", absolute(path));
  }

  private static String absolute(String path) {
    return Path.of(path).toAbsolutePath().toString();
  }

  private static JsonNode value(Kind kind, String variable, String text) {
    return switch (kind) {
      case TEXT, SECRET, PROPERTIES -> NODES.textNode(text);
      case PATH -> NODES.textNode(absolute(text));
      case LIST -> list(text);
      case NUMBER -> number(variable, text.strip());
      case SWITCH -> onOrOff(variable, text.strip());
    };
  }

  private static JsonNode list(String text) {
    ArrayNode list = NODES.arrayNode();
    Arrays.stream(text.split(",")).map(String::strip).filter(s -> !s.isEmpty()).forEach(list::add);
    return list;
  }

  private static JsonNode number(String variable, String text) {
    if (!text.matches("[0-9]{1,9}")) {
      throw new BadInputException(variable + " must be a whole number");
    }
    return NODES.numberNode(Integer.parseInt(text));
  }

  private static JsonNode onOrOff(String variable, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> NODES.booleanNode(true);
      case "false", "no", "off", "0" -> NODES.booleanNode(false);
      default -> throw new BadInputException(variable + " must be true or false");
    };
  }
}
