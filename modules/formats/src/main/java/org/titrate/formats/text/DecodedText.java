package org.titrate.formats.text;

import java.util.Optional;
import org.titrate.formats.error.BadInputException;

/**
 * A file's text, and how sure its reading is.
 *
 * @param guessed the file is in a code page that it does not name, and was read as Windows-1252:
 *     its ASCII is right, and any other character may not be
 */
public record DecodedText(String text, boolean guessed) {

  /** Whether a value taken from this text is the same whichever code page the file is in. */
  public boolean isCertain(String value) {
    return !guessed || value.chars().allMatch(c -> c < 0x80);
  }

  /** Returns an id taken from this text, or refuses it if the guess could have changed it. */
  public String certain(String value) {
    if (!isCertain(value)) {
      throw new BadInputException(
          PrintableText.quoted(value)
              + " may be misread, as the file does not say which encoding it is in; "
              + TextDecoder.ADVICE);
    }
    return value;
  }

  /** What to tell the user if a title or a note from this text will be kept. */
  public Optional<String> warning() {
    return guessed
        ? Optional.of(
            "the file is not UTF-8 and was read as Windows-1252; if accents look wrong, "
                + TextDecoder.ADVICE)
        : Optional.empty();
  }
}
