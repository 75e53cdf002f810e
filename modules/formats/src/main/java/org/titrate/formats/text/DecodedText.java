package org.titrate.formats.text;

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
}
