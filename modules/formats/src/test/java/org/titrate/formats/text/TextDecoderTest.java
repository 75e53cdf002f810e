package org.titrate.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.formats.error.BadInputException;

class TextDecoderTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAndWithoutAMark(String name) {
    for (String text : new String[] {"{}", "id,site\n007,Besançon 😀\n", "患者,毒性\n1,一\n"}) {
      for (String mark : new String[] {"", "\uFEFF", "\uFEFF\uFEFF"}) {
        assertThat(TextDecoder.detect((mark + text).getBytes(Charset.forName(name))))
            .isEqualTo(new DecodedText(text, false));
      }
    }
  }

  @Test
  void readsWesternTextButWillNotVouchForAnIdInIt() {
    String text = "title: Étude “créée” – 5 µg/m², l’Hôpital Größe\nid: É01";
    byte[] bytes = text.getBytes(Charset.forName("windows-1252"));
    DecodedText decoded = TextDecoder.detect(bytes);

    assertThat(TextDecoder.decode(bytes)).isEqualTo(text);
    assertThat(decoded.guessed()).isTrue();
    assertThat(decoded.isCertain("007")).isTrue();
    assertThat(decoded.isCertain("É01")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Москва",
    "windows-1250,Wrocław",
    "cp932,東京大学病院",
    "cp932,アガグシ",
    "IBM850,München"
  })
  void refusesOtherCodePagesUntilTheyAreNamed(String name, String word) {
    Charset charset = TextDecoder.charset(name);
    byte[] bytes = ("site\n" + word).getBytes(charset);

    assertThatThrownBy(() -> TextDecoder.decode(bytes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 2", "UTF-8");
    assertThat(TextDecoder.decode(bytes, charset)).isEqualTo("site\n" + word);
  }

  @Test
  void damagedUnicodeDoesNotPassForACodePage() {
    byte[] utf8 = "é é é\né".getBytes(UTF_8);
    byte[] utf16 = "\uFEFFa\nbc".getBytes(UTF_16LE);

    assertThatThrownBy(() -> TextDecoder.detect(Arrays.copyOf(utf8, utf8.length - 1)))
        .hasMessageContaining("line 2 is not valid UTF-8");
    assertThatThrownBy(() -> TextDecoder.detect(Arrays.copyOf(utf16, utf16.length - 1)))
        .hasMessageContaining("line 2 is not valid UTF-16LE");
    assertThatThrownBy(() -> TextDecoder.detect(new byte[] {'a', 'b', 0, 0, 'c', 'd', 'e', 0}))
        .hasMessageContaining("not a text file");
  }

  @Test
  void aMarkOutranksTheNamedEncoding() {
    assertThat(TextDecoder.decode("\uFEFFé".getBytes(UTF_8), TextDecoder.charset("latin1")))
        .isEqualTo("é");
  }

  @Test
  void namesTheFileAndTheLimit(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("five.txt"), "12345");

    assertThat(TextDecoder.read(file, 5)).isEqualTo("12345");
    assertThatThrownBy(() -> TextDecoder.read(file, 4))
        .hasMessageContainingAll("five.txt", "4 bytes");
    assertThatThrownBy(() -> TextDecoder.bytes(new ByteArrayInputStream(new byte[5]), 4))
        .hasMessageContaining("4 bytes");
    assertThatThrownBy(() -> TextDecoder.read(folder, 4)).hasMessageContaining("folder");
    assertThatThrownBy(() -> TextDecoder.read(folder.resolve("x"), 4))
        .hasMessageContaining("no such");
  }
}
