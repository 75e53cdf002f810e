package org.titrate.cli.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.DecodedText;
import org.titrate.formats.text.TextDecoder;

/**
 * The commands of a file or a pipe, one a line. A bad line is handed on as it is, so that it gets
 * its own refusal and the lines after it still count.
 */
final class CommandFileReader {
  private static final int MAX_WHOLE_BYTES = 64 << 20;
  private static final int BATCH_LINES = 500;
  private static final int BATCH_BYTES = 4 << 20;
  private static final List<String> IDS =
      List.of("id", "trial", "site", "patient", "report", "name");

  /** A command and where it stood, such as {@code line 3}. */
  static final class Line {
    final String place;
    final byte[] bytes;

    private Line(String place, byte[] bytes) {
      this.place = place;
      this.bytes = bytes;
    }
  }

  private final BufferedInputStream in;
  private final String unit;
  private final Consumer<String> warnings;
  private int number;
  private boolean afterReturn;

  private CommandFileReader(InputStream in, String unit, Consumer<String> warnings) {
    this.in = new BufferedInputStream(in);
    this.unit = unit;
    this.warnings = warnings;
  }

  /** Plain JSON Lines are streamed. UTF-16, a JSON array and indented JSON are read whole. */
  static CommandFileReader of(InputStream source, Consumer<String> warnings) throws IOException {
    BufferedInputStream in = new BufferedInputStream(source);
    in.mark(2);
    boolean plain = in.read() == '{' && in.read() >= ' ';
    in.reset();
    if (plain) {
      return new CommandFileReader(in, "line", warnings);
    }
    byte[] bytes = TextDecoder.bytes(in, MAX_WHOLE_BYTES);
    try {
      DecodedText decoded = TextDecoder.detect(bytes);
      bytes = decoded.guessed() ? bytes : decoded.text().getBytes(UTF_8);
      JsonNode whole = Json.parse(bytes, MAX_WHOLE_BYTES);
      String lines =
          (whole.isArray() ? whole.valueStream() : Stream.of(whole))
              .map(Json::write)
              .collect(joining("\n"));
      return new CommandFileReader(
          new ByteArrayInputStream(lines.getBytes(UTF_8)), "command", warnings);
    } catch (BadInputException notOneDocument) {
      return new CommandFileReader(new ByteArrayInputStream(bytes), "line", warnings);
    }
  }

  /** Waits for one command, then takes those already at hand; empty at the end. */
  List<Line> nextBatch() throws IOException {
    List<Line> batch = new ArrayList<>();
    int size = 0;
    while (batch.isEmpty()
        || (batch.size() < BATCH_LINES && size < BATCH_BYTES && in.available() > 1)) {
      byte[] bytes = nextLine();
      if (bytes == null) {
        break;
      }
      if (!new String(bytes, UTF_8).isBlank()) {
        batch.add(new Line(unit + " " + number, asUtf8(bytes)));
        size += bytes.length;
      }
    }
    return batch;
  }

  private byte @Nullable [] nextLine() throws IOException {
    int next = in.read();
    if (afterReturn && next == '\n') {
      next = in.read();
    }
    if (next < 0) {
      return null;
    }
    number++;
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
      // One byte over the limit is enough to be refused for it.
      if (line.size() <= Json.MAX_BYTES) {
        line.write(next);
      }
    }
    afterReturn = next == '\r';
    return line.toByteArray();
  }

  /** Windows-1252 is only ever a guess, so it is taken only where no id depends on it. */
  private byte[] asUtf8(byte[] line) {
    try {
      DecodedText decoded = TextDecoder.detect(line);
      if (decoded.guessed()) {
        JsonNode command = Json.parse(TextDecoder.decode(line));
        if (!IDS.stream()
            .flatMap(key -> command.findValuesAsText(key).stream())
            .allMatch(decoded::isCertain)) {
          return line;
        }
        warnings.accept(unit + " " + number + " is not UTF-8, and was read as Windows-1252");
      }
      return decoded.text().getBytes(UTF_8);
    } catch (BadInputException unreadable) {
      return line;
    }
  }
}
