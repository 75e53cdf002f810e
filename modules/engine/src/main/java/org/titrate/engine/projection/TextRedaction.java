package org.titrate.engine.projection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.store.Encoding;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;

/** Removes an event's free text, and its copies in refused attempts at the same command. */
final class TextRedaction {
  private static final String MARK = "[redacted]";

  /** Values that the engine needs as they are, even if a short text is found inside one. */
  private static final Set<String> KEPT =
      Set.of(
          "id",
          "type",
          "trial",
          "site",
          "patient",
          "commandId",
          "sender",
          "status",
          "code",
          "regimen",
          "origin",
          "recordedAt",
          "receivedAt");

  private final Sql sql;
  private final String trial;
  private final List<String> texts;

  private TextRedaction(Sql sql, String trial, List<String> texts) {
    this.sql = sql;
    this.trial = trial;
    this.texts = texts;
  }

  static void remove(PendingWrites writes, String trial, long version) {
    Sql sql = writes.sql();
    List<String> texts =
        sql.list(
            "SELECT content FROM trial_text WHERE trial = ? AND version = ?",
            row -> new String(row.getBytes(1), UTF_8),
            trial,
            version);
    if (texts.isEmpty()) {
      return;
    }
    writes.store().database().scrubLater();
    sql.update("DELETE FROM trial_text WHERE trial = ? AND version = ?", trial, version);
    TextRedaction copies =
        new TextRedaction(sql, trial, texts.stream().filter(text -> !text.isBlank()).toList());
    copies.scrub("rejected_record", "content");
    copies.scrub("rejected_record", "details");
    copies.scrub("kept_answer", "content");
    copies.scrub("unread_report", "content");
  }

  /** A rejected record that named no trial may have been meant for this one. */
  private void scrub(String table, String column) {
    String ofTrial = " WHERE (trial = ? OR trial IS NULL)";
    for (String id : sql.texts("SELECT id FROM " + table + ofTrial, trial)) {
      String where = ofTrial + " AND id = ?";
      String select = "SELECT " + column + " FROM " + table + where;
      for (byte[] stored : sql.list(select, row -> row.getBytes(1), trial, id)) {
        byte[] clean = clean(stored);
        if (!Arrays.equals(clean, stored)) {
          sql.update("UPDATE " + table + " SET " + column + " = ?" + where, clean, trial, id);
        }
      }
    }
  }

  private byte[] clean(byte[] stored) {
    try {
      JsonNode json = Json.parse(stored);
      if (json.isObject()) {
        return clean(json) ? Encoding.toJson(json) : stored;
      }
    } catch (BadInputException unreadable) {
      // Such a record is searched as bytes, below.
    }
    // Latin-1 keeps one character to a byte, so the rest of the record stays as it is.
    String bytes = new String(stored, ISO_8859_1);
    for (String text : texts) {
      String quoted = Json.write(text);
      for (String form : List.of(text, quoted.substring(1, quoted.length() - 1), ascii(quoted))) {
        bytes =
            bytes.replace(new String(form.getBytes(UTF_8), ISO_8859_1), MARK).replace(form, MARK);
      }
    }
    return bytes.getBytes(ISO_8859_1);
  }

  /** As JSON writers that keep to ASCII spell it, without the quotes. */
  private static String ascii(String quoted) {
    StringBuilder escaped = new StringBuilder();
    quoted
        .substring(1, quoted.length() - 1)
        .chars()
        .forEach(c -> escaped.append(c < 128 ? Character.toString(c) : "\\u%04x".formatted(c)));
    return escaped.toString();
  }

  /** Returns whether anything was removed. */
  private boolean clean(JsonNode json) {
    boolean changed = false;
    if (!(json instanceof ObjectNode object)) {
      for (JsonNode element : json) {
        changed |= clean(element);
      }
      return changed;
    }
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (KEPT.contains(field.getKey())) {
        continue;
      }
      changed |= clean(field.getValue());
      for (String text : texts) {
        if (field.getValue().isTextual() && field.getValue().asText().contains(text)) {
          field.setValue(object.textNode(field.getValue().asText().replace(text, MARK)));
          changed = true;
        }
      }
    }
    return changed;
  }
}
