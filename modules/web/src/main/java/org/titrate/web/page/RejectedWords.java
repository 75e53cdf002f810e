package org.titrate.web.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;

/** What a rejected record seems to say, for somebody who does not read JSON. */
public final class RejectedWords {
  private static final List<Map.Entry<String, String>> FIELDS =
      List.of(
          Map.entry("trial", "Trial"),
          Map.entry("patient", "Patient"),
          Map.entry("toxicity", "DLT"),
          Map.entry("response", "Response"),
          Map.entry("endpoint", "Outcome"),
          Map.entry("value", "New value"),
          Map.entry("grade", "Grade"),
          Map.entry("term", "Adverse event"),
          Map.entry("regimen", "Regimen"),
          Map.entry("occurredAt", "Date"));

  private final Map<String, String> values = new HashMap<>();

  /** Reads as far as the record is sound, since a broken one may still name its patient. */
  public RejectedWords(String record) {
    try (JsonParser parser = new JsonFactory().createParser(record)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          String key = parser.currentName();
          JsonToken value = parser.nextToken();
          if (value != null && value.isScalarValue()) {
            String words =
                value.isBoolean() ? (parser.getBooleanValue() ? "Yes" : "No") : parser.getText();
            values.merge(key, words, (first, second) -> first + ", and also " + second);
          }
          parser.skipChildren();
        }
      }
    } catch (IOException brokenHere) {
      // What was read up to here stands.
    }
  }

  /** Such as "A toxicity report". */
  public String kind() {
    return switch (values.getOrDefault("type", "")) {
      case "RecordToxicity" -> "A toxicity report";
      case "RecordEfficacy" -> "An efficacy report";
      case "RecordMissing" -> "A report of a missing outcome";
      case "RecordDosing" -> "A record of dosing";
      case "CorrectOutcome", "CorrectEnrolment" -> "A correction";
      case "EnrolCohort", "JoinCohort", "EnrolBackfill" -> "An enrolment";
      case "VoidEnrolment" -> "A report that a patient was never dosed";
      case "UnreadableFile" -> "An unreadable file";
      case "" -> "An unreadable record";
      default -> "A command";
    };
  }

  /** Labels and values, in the order in which they are shown. */
  public List<Map.Entry<String, String>> facts() {
    return FIELDS.stream()
        .filter(field -> values.containsKey(field.getKey()))
        .map(
            field ->
                Map.entry(
                    field.getValue(),
                    values.get(field.getKey())
                        + (isDeath() && field.getKey().equals("grade") ? " (death)" : "")))
        .toList();
  }

  public boolean isDeath() {
    return String.valueOf(Protocol.DEATH_GRADE).equals(values.get("grade"));
  }

  /** "site:paris" as "site paris". */
  public static String sender(String actor) {
    return actor.equals("centre") ? "the coordinating centre" : actor.replace(':', ' ');
  }

  /** The engine's message, with the name of a field put into words. */
  public static String cause(String message) {
    for (Map.Entry<String, String> field : FIELDS) {
      if (message.startsWith(field.getKey() + ":") || message.startsWith(field.getKey() + " ")) {
        return field.getValue() + message.substring(field.getKey().length());
      }
    }
    return Format.capitalised(message);
  }
}
