package org.titrate.formats.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How to know a table's header among titles and notes: the row that holds most of these names.
 *
 * @param enough how many of them make a sheet of a workbook one that could be meant
 */
public record ExpectedHeader(Set<String> names, int enough) {
  private static final int LONGEST_NAME = 1000;

  public ExpectedHeader {
    names = names.stream().map(ExpectedHeader::key).collect(Collectors.toUnmodifiableSet());
  }

  /** A column's name without its case, accents, spacing and punctuation. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    Normalizer.normalize(name, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }

  boolean has(String name) {
    return name.length() <= LONGEST_NAME && names.contains(key(name));
  }

  int score(List<String> cells) {
    return (int) cells.stream().filter(this::has).map(ExpectedHeader::key).distinct().count();
  }
}
