package org.titrate.intake.mapping;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** CTCAE grades as people write them: 3, 03, G3, Grade 3, III, "3 - Severe" or "Severe (3)". */
public final class Grades {
  public static final int DEATH = 5;

  private static final int MAX_LENGTH = 200;
  private static final List<String> ROMAN = List.of("0", "i", "ii", "iii", "iv", "v");
  private static final List<Pattern> LABELS =
      Stream.of(
              "none|absent|normal",
              "mild",
              "moderate",
              "severe",
              "life.?threatening|disabling",
              "death|fatal|died|dead")
          .map(words -> Pattern.compile("(?:" + words + ")\\b[\\p{L} ,;/()-]*"))
          .toList();
  private static final String NUMBER =
      "(?:ctc(?:ae)?[ -]?)?(?:(?:grade|grado|grad|gr|g)[ .:_-]{0,2})?(?:0?([0-5])(?:[.,]0+)?|(iv|v|i{1,3}))\\b";
  private static final Pattern NUMBER_FIRST =
      Pattern.compile(NUMBER + "[ :=,.(\u2013\u2014-]*(.*)");
  private static final Pattern LABEL_FIRST = Pattern.compile("([\\p{L} -]+) \\(" + NUMBER + "\\)");
  private static final Pattern NO_GRADE =
      Pattern.compile(
          "none|no|nil|unknown|not (applicable|graded|done)|nd|pending|mild|moderate|severe");

  private Grades() {}

  /** Null if the text is not one grade. A label beside the number must agree with it. */
  static @Nullable Integer parse(String cell) {
    if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
      return null;
    }
    String text = OutcomeCodes.key(cell);
    Matcher first = NUMBER_FIRST.matcher(text);
    if (first.matches()) {
      return agreed(first.group(1), first.group(2), first.group(3));
    }
    Matcher last = LABEL_FIRST.matcher(text);
    if (last.matches()) {
      return agreed(last.group(2), last.group(3), last.group(1));
    }
    // "Severe" alone is also a step of a three-point scale, but these two are not.
    for (int grade = DEATH - 1; grade <= DEATH; grade++) {
      if (LABELS.get(grade).matcher(text).matches()) {
        return grade;
      }
    }
    return null;
  }

  /** Whether the text is no grade, and cannot be hiding a death either. */
  static boolean saysNone(String cell) {
    return NO_GRADE.matcher(OutcomeCodes.key(cell)).matches();
  }

  private static @Nullable Integer agreed(
      @Nullable String digit, @Nullable String roman, String label) {
    int grade = digit != null ? Integer.parseInt(digit) : ROMAN.indexOf(roman);
    return label.isEmpty() || LABELS.get(grade).matcher(label).matches() ? grade : null;
  }
}
