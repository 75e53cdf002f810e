package org.titrate.cli.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLinesTest {
  private static final String FIRST = "{\"id\":\"1\",\"note\":\"fièvre\"}";
  private static final String SECOND = "{\"id\":\"2\"}";

  private static List<String> read(String text, String charset) throws IOException {
    CommandFileReader lines =
        CommandFileReader.of(
            new ByteArrayInputStream(text.getBytes(Charset.forName(charset))), warning -> {});
    List<String> read = new ArrayList<>();
    for (List<CommandFileReader.Line> batch = lines.nextBatch();
        !batch.isEmpty();
        batch = lines.nextBatch()) {
      batch.forEach(line -> read.add(new String(line.bytes, UTF_8)));
    }
    return read;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32BE", "windows-1252"})
  void anyOrdinaryEncodingAndLineEndGivesTheSameCommands(String charset) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r", "\n \n")) {
      assertThat(read(FIRST + end + SECOND + end, charset)).containsExactly(FIRST, SECOND);
    }
  }

  @Test
  void aByteOrderMarkAnArrayAndIndentedJsonAreTaken() throws IOException {
    assertThat(read("\uFEFF" + FIRST + "\n" + SECOND, "UTF-8")).containsExactly(FIRST, SECOND);
    assertThat(read("[\n" + FIRST + ",\n" + SECOND + "\n]", "UTF-8"))
        .containsExactly(FIRST, SECOND);
    assertThat(read("{\n  \"id\": \"2\"\n}\n", "UTF-8")).containsExactly(SECOND);
  }

  @Test
  void aCodePageIsNeverGuessedForAnId() throws IOException {
    assertThat(read("{\"patient\":\"é1\"}", "windows-1252"))
        .containsExactly("{\"patient\":\"\uFFFD1\"}");
  }

  @Test
  void anEndlessLineIsCutJustOverTheLimit() throws IOException {
    assertThat(read("{\"id\":\"" + "x".repeat(3 << 20) + "\n" + SECOND, "UTF-8"))
        .extracting(String::length)
        .containsExactly((1 << 20) + 1, SECOND.length());
  }
}
