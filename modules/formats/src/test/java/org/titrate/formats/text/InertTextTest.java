package org.titrate.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class InertTextTest {
  @Property(seed = "8", tries = 500)
  void noCellStartsAFormula(
      @ForAll @StringLength(max = 5) @Chars({'=', '+', '-', '@', '\t', '\r', ' ', '\'', 'A', '('})
          String text) {
    assertThat(CsvCells.safe(text)).endsWith(text).doesNotMatch("(?s) *[-=+@\\t\\r].*");
    assertThat(CsvCells.original(CsvCells.safe(text))).isEqualTo(text);
  }

  @Test
  void ordinaryCellsAreLeftAlone() {
    assertThat(CsvCells.safe("007")).isEqualTo("007");
    assertThat(CsvCells.safe("-0.25")).isEqualTo("-0.25");
    assertThat(CsvCells.safe("-1+cmd")).isEqualTo("'-1+cmd");
  }

  @Test
  void escapesWhatCouldForgeOrReorderALine() {
    assertThat(PrintableText.of("a\nb\u001B[2J" + (char) 0x202E + "c\u0085" + (char) 0xD800))
        .isEqualTo("a\\nb\\u001B[2J\\u202Ec\\u0085\\uD800");
    assertThat(PrintableText.of("Besançon 東京 😀")).isEqualTo("Besançon 東京 😀");
    assertThat(PrintableText.quoted("😀".repeat(61))).isEqualTo('"' + "😀".repeat(60) + "...\"");
  }
}
