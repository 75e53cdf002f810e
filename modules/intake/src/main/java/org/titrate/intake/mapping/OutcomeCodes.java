package org.titrate.intake.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/** The values that an outcome's column may hold. A value is matched whole, never by a part. */
public final class OutcomeCodes {
  public static final String NOT_EVALUABLE = "not evaluable";
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+[.,]0+");

  /** With the words that French, German, Spanish, Italian and Dutch spreadsheets save. */
  private static final Map<CodeMeaning, String> USUAL =
      Map.of(
          CodeMeaning.YES,
              "yes,y,1,true,checked,oui,vrai,ja,wahr,waar,si,s\u00ED,s\u00EC,verdadero,vero",
          CodeMeaning.NO, "no,n,0,false,unchecked,non,faux,nein,falsch,nee,onwaar,falso",
          CodeMeaning.MISSING, "missing," + NOT_EVALUABLE,
          CodeMeaning.IGNORE, "pending,unknown");

  private final Map<String, CodeMeaning> meanings = new HashMap<>();
  private final boolean usual;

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
        if (code.isBlank()) {
          throw new BadInputException("codes: an empty cell always means not yet known");
        }
      }
    }
    if (!meanings.containsValue(CodeMeaning.YES)) {
      throw new BadInputException("codes: list the values that mean yes");
    }
  }

  public @Nullable CodeMeaning of(String cell) {
    return meanings.get(key(cell));
  }

  /** Whether a file read with these codes can ever say this. */
  public boolean canSay(Outcome outcome) {
    return meanings.values().stream().anyMatch(meaning -> meaning.outcome() == outcome);
  }

  public String refusal(String cell) {
    return PrintableText.quoted(cell)
        + (usual
            ? " is not yes, no or "
                + NOT_EVALUABLE
                + "; mend the cell, or use a mapping that has this code"
            : " is not among the mapping's codes; mend the cell, or add the code");
  }

  /** A value without its case, its spacing, or the .0 that data frames add to whole numbers. */
  public static String key(String value) {
    String key = Normalizer.normalize(value, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    key = SPACES.matcher(key).replaceAll(" ").strip();
    return WHOLE_NUMBER.matcher(key).matches() ? key.replaceFirst("[.,].*", "") : key;
  }

  private static List<String> usualWords(CodeMeaning meaning) {
    String words = USUAL.get(meaning);
    return words == null ? List.of() : List.of(words.split(",", -1));
  }
}
