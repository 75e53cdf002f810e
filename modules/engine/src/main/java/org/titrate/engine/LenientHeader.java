package org.titrate.engine;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.ImportSource;

/**
 * What can be told of a record even if it is broken: enough to address its reply, and to see that
 * it may report a toxicity. Nothing here is ever recorded as a fact.
 */
public record LenientHeader(
    @Nullable String id,
    @Nullable String trial,
    @Nullable String patient,
    Toxicity toxicity,
    @Nullable Integer grade) {

  public enum Toxicity {
    NONE,
    UNCLEAR,
    STATED
  }

  private static final JsonFactory LENIENT = new JsonFactory();
  private static final Set<String> WANTED =
      Set.of("id", "trial", "patient", "type", "toxicity", "endpoint", "value", "grade");
  private static final Set<String> NO_TOXICITY = Set.of("false", "missing", "pending");
  private static final Set<String> BLANK_OR_MISTYPED_NO = Set.of("", "false", "no", "n", "0");
  private static final Pattern GRADE = Pattern.compile("(?<![0-9.])[1-5](?![0-9])");
  private static final int MAX_NAME = 128;
  private static final int MAX_SCANNED = 4 << 20;

  static LenientHeader of(Command command) {
    String patient = command instanceof Command.AboutPatient about ? about.patient() : null;
    // An import sends a withheld "no toxicity" for a cell that it could not make out.
    Toxicity otherwise = isWithheld(command) ? Toxicity.UNCLEAR : Toxicity.NONE;
    Toxicity toxicity = command.reportsToxicity() ? Toxicity.STATED : otherwise;
    return new LenientHeader(command.id(), command.trial(), patient, toxicity, command.grade());
  }

  /** Whether an import sent this only to hold enrolment. */
  public static boolean isWithheld(@Nullable Command command) {
    ImportSource source =
        command instanceof Command.RecordToxicity ? command.header().source() : null;
    return source != null && source.withheld() != null;
  }

  public static LenientHeader of(byte[] bytes) {
    Map<String, List<String>> fields = scan(bytes);
    return new LenientHeader(
        name(fields, "id"),
        name(fields, "trial"),
        name(fields, "patient"),
        toxicity(fields),
        grade(fields));
  }

  /** Whether text is fit to look up, store and show as an id. */
  public static boolean isName(@Nullable String text) {
    return text != null
        && !text.isEmpty()
        && text.codePointCount(0, text.length()) <= MAX_NAME
        && text.codePoints()
            .noneMatch(
                c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
  }

  /** Whatever does not plainly deny a toxicity may be reporting one. */
  private static Toxicity toxicity(Map<String, List<String>> fields) {
    List<String> types = fields.getOrDefault("type", List.of());
    boolean correction = types.contains("CorrectOutcome");
    boolean aboutToxicity =
        correction
            ? !allOf(fields, "endpoint", Set.of("efficacy"))
            : types.contains("RecordToxicity") || fields.containsKey("toxicity");
    String key = correction ? "value" : "toxicity";
    if (!aboutToxicity || allOf(fields, key, NO_TOXICITY)) {
      return Toxicity.NONE;
    }
    return fields.getOrDefault(key, List.of()).stream()
            .allMatch(value -> BLANK_OR_MISTYPED_NO.contains(value.toLowerCase(Locale.ROOT)))
        ? Toxicity.UNCLEAR
        : Toxicity.STATED;
  }

  /** The highest that can be made out, so that "5", 5.0 and "grade 5" all count. */
  private static @Nullable Integer grade(Map<String, List<String>> fields) {
    return fields.getOrDefault("grade", List.of()).stream()
        .flatMap(value -> GRADE.matcher(value).results())
        .map(found -> Integer.valueOf(found.group()))
        .max(Integer::compare)
        .orElse(null);
  }

  private static boolean allOf(Map<String, List<String>> fields, String key, Set<String> allowed) {
    return fields.containsKey(key) && allowed.containsAll(fields.get(key));
  }

  private static @Nullable String name(Map<String, List<String>> fields, String key) {
    List<String> values = fields.getOrDefault(key, List.of());
    return !values.isEmpty() && isName(values.get(0)) ? values.get(0) : null;
  }

  /** Each top-level value of the wanted keys, repeats too, as far as the bytes can be read. */
  private static Map<String, List<String>> scan(byte[] bytes) {
    Map<String, List<String>> fields = new HashMap<>();
    try (JsonParser parser = LENIENT.createParser(bytes, 0, Math.min(bytes.length, MAX_SCANNED))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return fields;
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        JsonToken value = parser.nextToken();
        if (WANTED.contains(key)) {
          boolean plain = value != null && value.isScalarValue() && value != JsonToken.VALUE_NULL;
          fields.computeIfAbsent(key, k -> new ArrayList<>()).add(plain ? parser.getText() : "");
        }
        parser.skipChildren();
      }
      return fields;
    } catch (IOException brokenHere) {
      return fields;
    }
  }
}
