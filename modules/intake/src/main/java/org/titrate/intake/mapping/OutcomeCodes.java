package org.titrate.intake.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/** The values that an outcome's column may hold. A value is matched whole, never by a part. */
public final class OutcomeCodes {
  public static final String NOT_EVALUABLE = "not evaluable";
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern WHOLE_NUMBER =
      Pattern.compile("(\\d*)(?:[.,]0+|(?<=\\d)(?:[.,]0+)?e\\+00)");

  /** With the words that French, German, Spanish, Italian and Dutch spreadsheets save. */
  private static final Map<CodeMeaning, String> USUAL_WORDS =
      Map.of(
          CodeMeaning.YES,
          "yes,y,1,true,t,checked,oui,vrai,ja,wahr,waar,si,s\u00ED,s\u00EC,verdadero,vero",
          CodeMeaning.NO,
          "no,n,0,false,f,unchecked,non,faux,nein,falsch,nee,onwaar,falso",
          CodeMeaning.MISSING,
          "missing," + NOT_EVALUABLE,
          CodeMeaning.IGNORE,
          "pending,unknown");

  static final OutcomeCodes USUAL = new OutcomeCodes(MissingNode.getInstance());

  private final Map<String, CodeMeaning> meanings = new HashMap<>();
  private final boolean usual;
  private final boolean grades;
  private final boolean saysNo;

  /** The mapping's {@code codes}, or the usual words if it has none. */
  OutcomeCodes(JsonNode codes) {
    usual = codes.isMissingNode();
    for (CodeMeaning meaning : CodeMeaning.values()) {
      for (String code : usual ? usualWords(meaning) : Mapping.texts(codes.path(meaning.key()))) {
        CodeMeaning other = meanings.put(key(code), meaning);
        if (other != null && other != meaning) {
          throw new BadInputException(
              "codes: %s is under both %s and %s"
                  .formatted(PrintableText.quoted(code), other.key(), meaning.key()));
        }
        if (code.isBlank() && meaning != CodeMeaning.IGNORE) {
          throw new BadInputException(
              "codes: an empty cell is no answer, so it can only be ignored");
        }
      }
    }
    grades =
        meanings.get("4") == CodeMeaning.YES
            && meanings.get("5") == CodeMeaning.YES
            && meanings.get("1") != CodeMeaning.YES;
    saysNo = canSay(Outcome.NO);
  }

  /**
   * Null for a value that is not listed. Where the codes are grades, any spelling of one will do.
   */
  public @Nullable CodeMeaning of(String cell) {
    CodeMeaning listed = meanings.get(key(cell));
    Integer grade = listed == null && grades ? Grades.parse(cell) : null;
    return grade == null ? listed : meanings.get(grade.toString());
  }

  /** Whether a file read with these codes can ever say this. */
  public boolean canSay(Outcome outcome) {
    return meanings.values().stream().anyMatch(meaning -> meaning.outcome() == outcome);
  }

  public String refusal(String cell) {
    if (cell.matches("#[A-Z/0_]+[!?]?")) {
      return "the cell holds the spreadsheet error " + cell + "; correct its formula";
    }
    return PrintableText.quoted(cell)
        + (usual
            ? " is not yes, no or "
                + NOT_EVALUABLE
                + "; correct the cell, or use a mapping that has this code"
            : " is not among the mapping's codes; correct the cell, or add the code");
  }

  boolean areUsual() {
    return usual;
  }

  boolean areGrades() {
    return grades;
  }

  /** Codes that never say no are those of a table in which each row is an adverse event. */
  boolean areOfEvents() {
    return !saysNo;
  }

  /** Whether this code is how another one starts, as "no" starts "not evaluable". */
  boolean startsAnother(String cell) {
    String start = key(cell);
    CodeMeaning meaning = meanings.get(start);
    return meanings.entrySet().stream()
        .anyMatch(code -> code.getValue() != meaning && code.getKey().startsWith(start));
  }

  /** A value without its case, its spacing, or the zeros of 1.0, 1E+00 and SPSS's .00. */
  static String key(String value) {
    if (isPlain(value)) {
      return value.toLowerCase(Locale.ROOT);
    }
    String key = Normalizer.normalize(value, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    key = SPACES.matcher(key).replaceAll(" ").strip();
    Matcher whole = WHOLE_NUMBER.matcher(key);
    return !whole.matches() ? key : whole.group(1).isEmpty() ? "0" : whole.group(1);
  }

  /** Nearly every cell is ASCII with single spaces and no fraction, and needs no patterns. */
  private static boolean isPlain(String value) {
    char previous = ' ';
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c < ' ' || c > '~' || c == '.' || c == ',' || c == '+' || (c == ' ' && previous == ' ')) {
        return false;
      }
      previous = c;
    }
    return !value.endsWith(" ");
  }

  private static List<String> usualWords(CodeMeaning meaning) {
    String words = USUAL_WORDS.get(meaning);
    return words == null ? List.of() : List.of(words.split(",", -1));
  }
}
