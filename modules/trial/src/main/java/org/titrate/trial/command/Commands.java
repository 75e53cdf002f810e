package org.titrate.trial.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.titrate.design.Outcome;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.formats.json.SealedRecords;
import org.titrate.formats.text.PrintableText;

/** Commands to and from JSON, held to {@code command.schema.json}. */
public final class Commands {
  private static final List<String> HEADER =
      List.of("id", "trial", "note", "expectedVersion", "source");
  private static final Map<String, Class<? extends Command>> TYPES =
      SealedRecords.byName(Command.class);

  private Commands() {}

  /** Throws {@link BadInputException}, naming the field, for anything but a well-formed command. */
  public static Command read(byte[] utf8) {
    return read(Json.parse(utf8));
  }

  public static Command read(JsonNode json) {
    if (!(json instanceof ObjectNode object)) {
      throw new BadInputException("a command is a JSON object with id, type and trial");
    }
    Class<? extends Command> type = typeOf(object);
    Schemas.validate("command#/$defs/" + type.getSimpleName(), object);
    ObjectNode fields = object.objectNode();
    ObjectNode header = fields.putObject("header");
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      (HEADER.contains(field.getKey()) ? header : fields).set(field.getKey(), field.getValue());
    }
    fields.remove("type");
    checkDate(fields, "occurredAt");
    checkDate(fields, "asOf");
    if (fields.path("value").isBoolean()) {
      fields.put("value", fields.path("value").booleanValue() ? "yes" : "no");
    }
    return SealedRecords.read(fields, type);
  }

  public static ObjectNode toJson(Command command) {
    ObjectNode fields = Json.mapper().valueToTree(command);
    ObjectNode json = fields.objectNode().put("id", command.id()).put("type", command.type());
    json.setAll((ObjectNode) fields.remove("header"));
    json.setAll(fields);
    if (command instanceof Command.CorrectOutcome correction
        && (correction.value() == Outcome.YES || correction.value() == Outcome.NO)) {
      json.put("value", correction.value() == Outcome.YES);
    }
    return json;
  }

  /** One line of JSON, without a newline. */
  public static byte[] toBytes(Command command) {
    return Json.write(toJson(command)).getBytes(UTF_8);
  }

  /** The command's free text by name. It is kept beside the log, never in it. */
  public static Map<String, String> freeText(Command command) {
    return freeText(toJson(command));
  }

  /** The same, from what {@link #toJson} gave. */
  public static Map<String, String> freeText(JsonNode json) {
    Map<String, String> texts = new TreeMap<>();
    for (String name : List.of("note", "reason", "term", "meaning")) {
      if (json.has(name)) {
        texts.put(name, json.get(name).asText());
      }
    }
    if (json.has("override")) {
      texts.put("override", json.get("override").path("reason").asText());
    }
    return texts;
  }

  private static Class<? extends Command> typeOf(ObjectNode json) {
    JsonNode name = json.path("type");
    Class<? extends Command> type = TYPES.get(name.asText());
    if (type != null) {
      return type;
    }
    if (!name.isTextual() || name.asText().length() > 64) {
      throw new BadInputException(
          "type: one of " + String.join(", ", TYPES.keySet()) + " is required");
    }
    throw new BadInputException(
        "type: unknown command '"
            + PrintableText.of(name.asText())
            + "'; did you mean '"
            + Schemas.nearest(name.asText(), TYPES.keySet())
            + "'?");
  }

  private static void checkDate(ObjectNode fields, String name) {
    try {
      if (fields.has(name)) {
        EventTime.parse(fields.get(name).asText());
      }
    } catch (BadInputException e) {
      throw e.in(name);
    }
  }
}
