package org.titrate.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;

/**
 * The one place where users' files become text. A byte-order mark is believed and removed; UTF-16
 * and UTF-32 without one show by their zero bytes; then comes UTF-8, and last Windows-1252, which
 * is only ever a guess (see {@link DecodedText}). Every fault is a {@link BadInputException}.
 */
public final class TextDecoder {
  static final String ADVICE = "save the file as UTF-8";

  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int SAMPLE_BYTES = 4096;
  private static final int MIB = 1 << 20;

  // UTF-32LE comes first because its mark begins with that of UTF-16LE.
  private static final List<Charset> MARKED =
      List.of(UTF_32LE, UTF_32BE, UTF_8, UTF_16LE, UTF_16BE);

  /** What other code pages look like as Windows-1252, and Western text does not. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[\uFFFD\u0192]|[\u02C6\u201A\u2021\u2030][^\\x00-\\x7F]|[\u00C0-\u00FF]{4}|[^\\x00-\\x7F]{6}"
              + "|[A-Za-z][\u00A1-\u00A5\u00B3\u00B9\u00BC-\u00BF\u0192\u201A\u201E\u2020\u2021][a-z]");

  private TextDecoder() {}

  /**
   * The text of a file. One that is not Unicode is read as Windows-1252 if it then looks Western,
   * and is refused otherwise. Where ids may hold other than ASCII, use {@link #detect}.
   */
  public static String decode(byte[] bytes) {
    DecodedText decoded = detect(bytes);
    if (decoded.guessed()) {
      Matcher odd = NOT_WESTERN.matcher(decoded.text());
      if (odd.find()) {
        throw new BadInputException(
            "line %s is in an encoding that is neither UTF-8 nor Windows-1252; %s"
                .formatted(lastLine(decoded.text().substring(0, odd.start())), ADVICE));
      }
    }
    return decoded.text();
  }

  /** The text of a file whose encoding the user named. A byte-order mark outranks the name. */
  public static String decode(byte[] bytes, Charset charset) {
    Charset marked = marked(bytes);
    return strictly(bytes, marked == null ? charset : marked);
  }

  /** The text, and whether it is a guess, for a caller that checks each value that it uses. */
  public static DecodedText detect(byte[] bytes) {
    Charset known = marked(bytes);
    if (known == null) {
      known = wide(bytes);
    }
    if (known != null) {
      return new DecodedText(strictly(bytes, known), false);
    }
    String lenient = new String(bytes, UTF_8);
    if (lenient.indexOf('\uFFFD') < 0) {
      return new DecodedText(plainText(lenient), false);
    }
    if (mostlyUtf8(lenient) || Arrays.equals(lenient.getBytes(UTF_8), bytes)) {
      return new DecodedText(strictly(bytes, UTF_8), false);
    }
    return new DecodedText(plainText(new String(bytes, WINDOWS_1252)), true);
  }

  /** Reads and decodes a file. Faults name it. */
  public static String read(Path file, long maxBytes) {
    byte[] bytes = bytes(file, maxBytes);
    try {
      return decode(bytes);
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(file.toString()));
    }
  }

  /** A file's bytes, never reading past the limit. Faults name the file. */
  public static byte[] bytes(Path file, long maxBytes) {
    String name = PrintableText.of(file.toString());
    if (Files.isDirectory(file)) {
      throw new BadInputException(name + ": this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > maxBytes) {
        throw tooLarge(maxBytes);
      }
      return bytes(in, maxBytes);
    } catch (BadInputException e) {
      throw e.in(name);
    } catch (NoSuchFileException e) {
      throw new BadInputException(name + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(name + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(name + ": cannot be read (" + e.getMessage() + ")", e);
    }
  }

  /** A stream's bytes, never reading past the limit. */
  public static byte[] bytes(InputStream in, long maxBytes) throws IOException {
    byte[] bytes = in.readNBytes((int) Math.min(maxBytes, Integer.MAX_VALUE - 8));
    if (in.read() >= 0) {
      throw tooLarge(maxBytes);
    }
    return bytes;
  }

  public static BadInputException tooLarge(long maxBytes) {
    String limit = maxBytes % MIB == 0 ? maxBytes / MIB + " MiB" : maxBytes + " bytes";
    return new BadInputException("larger than the limit of " + limit);
  }

  /** The encoding that a user named, such as {@code windows-1250} or {@code cp932}. */
  public static Charset charset(String name) {
    try {
      return Charset.forName(name.strip().replaceFirst("(?i)^cp(9(32|36|49|50))$", "ms$1"));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "unknown encoding %s; examples are utf-8, windows-1250 and shift_jis"
              .formatted(PrintableText.quoted(name)),
          e);
    }
  }

  private static @Nullable Charset marked(byte[] bytes) {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (bytes.length >= mark.length
          && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
        return charset;
      }
    }
    return null;
  }

  /** Every format read here is punctuated in ASCII, which leaves zero bytes at telling places. */
  private static @Nullable Charset wide(byte[] bytes) {
    int length = Math.min(bytes.length, SAMPLE_BYTES);
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    int units = length / 4;
    if (units > 0 && zeros[3] == units && zeros[2] > units / 2 && zeros[0] < units) {
      return UTF_32LE;
    }
    if (units > 0 && zeros[0] == units && zeros[1] > units / 2 && zeros[3] < units) {
      return UTF_32BE;
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (Math.max(even, odd) * 16 < length || Math.max(even, odd) <= 4 * Math.min(even, odd)) {
      return null;
    }
    return odd > even ? UTF_16LE : UTF_16BE;
  }

  /** Damaged UTF-8 must not pass for a code page: its good characters would all be misread. */
  private static boolean mostlyUtf8(String lenient) {
    long bad = lenient.chars().filter(c -> c == '\uFFFD').count();
    return lenient.chars().filter(c -> c >= 0x80).count() - bad > 2 * bad;
  }

  private static String strictly(byte[] bytes, Charset charset) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    try {
      return plainText(charset.newDecoder().decode(in).toString());
    } catch (CharacterCodingException e) {
      int at = Math.min(in.position(), bytes.length - 1);
      throw new BadInputException(
          "line %s is not valid %s (byte 0x%s): the file is cut short or mixes encodings; %s"
              .formatted(
                  lastLine(new String(bytes, 0, at, charset)),
                  charset.name(),
                  HexFormat.of().withUpperCase().toHexDigits(bytes[at]),
                  ADVICE),
          e);
    }
  }

  /** Drops marks at the start (tools add a second) and the end-of-file sign of DOS. */
  private static String plainText(String text) {
    int zero = text.indexOf('\0');
    if (zero >= 0) {
      throw new BadInputException(
          "this is not a text file (line %s holds a zero byte)"
              .formatted(lastLine(text.substring(0, zero))));
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start, text.length() - (text.endsWith("\u001A") ? 1 : 0));
  }

  private static long lastLine(String text) {
    return (text + ".").lines().count();
  }
}
