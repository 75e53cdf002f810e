package org.titrate.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.NumberText;

/**
 * One data set of a SAS transport (XPORT) file, in version 5 or in version 8, which differs in its
 * longer names. The file is a run of 80-byte records: headers, a description of each variable, and
 * then the observations end to end.
 */
final class SasTransport implements RawRows {
  private static final int RECORD = 80;
  private static final int MAX_DATA_SETS = 1000;
  private static final byte[] HEADER = "HEADER RECORD*******".getBytes(US_ASCII);
  private static final LocalDate DAY_ZERO = LocalDate.of(1960, 1, 1);
  private static final int SECONDS_A_DAY = 86_400;
  private static final int MAX_DAYS = 2_900_000;
  private static final Pattern DAY_FORMAT =
      Pattern.compile(
          "DATE|(YYMMDD|MMDDYY|DDMMYY)[BCDNPS]?|(E|B|IS)8601DA|WORDDAT[EX]|WEEKDAT[EX]|NLDATE[WLMS]?"
              + "|EURDF(DD|DE|WDX|WKX)|MONYY|YYMON|(YYMM|MMYY)[CDNPS]?|JULIAN");
  private static final Pattern SECOND_FORMAT =
      Pattern.compile("DATETIME|DATEAMPM|MDYAMPM|DTDATE|(E|B|IS)8601D[TNZX]|NLDATM[LMS]?|EURDFDT");

  /** What a variable's format says that its value is. */
  private enum Type {
    TEXT,
    NUMBER,
    /** A whole number that the format Z pads with zeros. */
    PADDED,
    DAYS,
    SECONDS
  }

  private record Variable(String name, Type type, int offset, int length, int digits) {}

  private final byte[] bytes;
  private final Charset charset;
  private final String name;
  private final List<Variable> variables = new ArrayList<>();
  private final BitSet numeric = new BitSet();
  private final int start;
  private final int end;
  private final int rows;
  private int rowLength;

  /** {@code at} is the place of the data set's member header. */
  private SasTransport(byte[] bytes, Charset charset, int at) {
    this.bytes = bytes;
    this.charset = charset;
    boolean version8 = isHeader(bytes, at, "MEMBV8");
    require(version8 || isHeader(bytes, at, "MEMBER"));
    require(isHeader(bytes, at + 4 * RECORD, version8 ? "NAMSTV8" : "NAMESTR"));
    this.name = text(at + 2 * RECORD + 8, version8 ? 32 : 8);
    int descriptionLength = count(at + 74, 4);
    int count = count(at + 4 * RECORD + 53, 5);
    int next = at + 5 * RECORD;
    require(descriptionLength == 140 || descriptionLength == 136);
    require(count > 0 && count <= InputRow.MAX_COLUMNS);
    require(next + count * descriptionLength <= bytes.length);
    for (int i = 0; i < count; i++, next += descriptionLength) {
      describe(next, version8);
    }
    // Version 8 may put long labels between the descriptions and the observations.
    int observations = find(bytes, (next + RECORD - 1) / RECORD * RECORD, "OBS");
    require(observations < bytes.length);
    this.start = observations + RECORD;
    this.end = find(bytes, start, version8 ? "MEMBV8" : "MEMBER");
    this.rows = countRows();
    InputTable.within(rows, InputTable.MAX_ROWS, "rows");
    String declared = version8 ? text(observations + 48, 15) : "";
    require(
        !declared.matches("\\d{1,9}") || Integer.parseInt(declared) <= (end - start) / rowLength);
  }

  static boolean isTransport(byte[] bytes) {
    return isHeader(bytes, 0, "LIBRARY") || isHeader(bytes, 0, "LIBV8");
  }

  static List<SasTransport> dataSets(byte[] bytes, Charset charset) {
    require(bytes.length % RECORD == 0);
    List<SasTransport> dataSets = new ArrayList<>();
    int at = 3 * RECORD;
    do {
      if (dataSets.size() == MAX_DATA_SETS) {
        throw new BadInputException("the file has more than the limit of 1,000 data sets");
      }
      SasTransport dataSet = new SasTransport(bytes, charset, at);
      dataSets.add(dataSet);
      at = dataSet.end;
    } while (at < bytes.length);
    return dataSets;
  }

  String name() {
    return name;
  }

  /** Whether all its text is valid in the encoding that it is read in. The file names none. */
  boolean isValidText() {
    for (int row = 0; row < rows; row++) {
      for (Variable variable : variables) {
        int at = start + row * rowLength + variable.offset();
        if (variable.type() == Type.TEXT
            && !isAscii(at, variable.length())
            && text(at, variable.length()).indexOf('\uFFFD') >= 0) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void scan(Predicate<InputRow> visitor) {
    boolean more = visitor.test(new InputRow(0, variables.stream().map(Variable::name).toList()));
    for (int row = 0; more && row < rows; row++) {
      List<String> cells = new ArrayList<>(variables.size());
      for (Variable variable : variables) {
        cells.add(cell(variable, start + row * rowLength + variable.offset()));
      }
      more = visitor.test(InputRow.ofDataSet(row + 1, cells, numeric));
    }
  }

  private void describe(int at, boolean version8) {
    ByteBuffer numbers = ByteBuffer.wrap(bytes);
    int kind = numbers.getShort(at);
    int length = numbers.getShort(at + 4);
    require(kind == 1 ? length >= 2 && length <= 8 : kind == 2 && length >= 1);
    String longName = version8 ? text(at + 88, 32) : "";
    String format = text(at + 56, 8).toUpperCase(Locale.ROOT).replaceFirst("\\d*\\.?\\d*$", "");
    Type type = kind == 1 ? numberType(format) : Type.TEXT;
    numeric.set(variables.size(), kind == 1);
    variables.add(
        new Variable(
            longName.isEmpty() ? text(at + 8, 8) : longName,
            type,
            rowLength,
            length,
            Math.min(numbers.getShort(at + 64), 32)));
    rowLength += length;
  }

  private static Type numberType(String format) {
    if (DAY_FORMAT.matcher(format).matches()) {
      return Type.DAYS;
    }
    if (SECOND_FORMAT.matcher(format).matches()) {
      return Type.SECONDS;
    }
    return format.equals("Z") ? Type.PADDED : Type.NUMBER;
  }

  /** The last record is filled up with blanks, which are no observations. */
  private int countRows() {
    int count = (end - start) / rowLength;
    int rest = start + count * rowLength;
    require(end - rest < RECORD && isBlank(rest, end));
    while (count > 0 && end - (rest - rowLength) < RECORD && isBlank(rest - rowLength, rest)) {
      count--;
      rest -= rowLength;
    }
    return count;
  }

  private String cell(Variable variable, int at) {
    if (variable.type() == Type.TEXT) {
      return text(at, variable.length());
    }
    // IBM's hexadecimal floating point: a sign, a power of 16 in excess of 64, and a fraction.
    long fraction = 0;
    for (int i = 1; i < 8; i++) {
      fraction = (fraction << 8) | (i < variable.length() ? bytes[at + i] & 0xFF : 0);
    }
    int first = bytes[at] & 0xFF;
    if (fraction == 0 && (first == '.' || first == '_' || (first >= 'A' && first <= 'Z'))) {
      return "";
    }
    double size = Math.scalb((double) fraction, 4 * ((first & 0x7F) - 64) - 56);
    double number = first < 0x80 ? size : -size;
    double days = variable.type() == Type.SECONDS ? number / SECONDS_A_DAY : number;
    if ((variable.type() == Type.DAYS || variable.type() == Type.SECONDS)
        && Math.abs(days) < MAX_DAYS) {
      return DAY_ZERO.plusDays((long) Math.floor(days)).toString();
    }
    return NumberText.of(number, variable.type() == Type.PADDED ? variable.digits() : 0);
  }

  private String text(int at, int length) {
    int last = at + length;
    while (last > at && (bytes[last - 1] == ' ' || bytes[last - 1] == 0)) {
      last--;
    }
    return last == at ? "" : new String(bytes, at, last - at, charset).strip();
  }

  private int count(int at, int length) {
    String digits = new String(bytes, at, length, ISO_8859_1).strip();
    require(digits.matches("\\d+"));
    return Integer.parseInt(digits);
  }

  private boolean isAscii(int at, int length) {
    for (int i = at; i < at + length; i++) {
      if (bytes[i] < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean isBlank(int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] != ' ') {
        return false;
      }
    }
    return true;
  }

  /** The next header record of this kind, or the end of the file. */
  private static int find(byte[] bytes, int from, String kind) {
    int at = from;
    while (at < bytes.length && !isHeader(bytes, at, kind)) {
      at += RECORD;
    }
    return at;
  }

  private static boolean isHeader(byte[] bytes, int at, String kind) {
    return at + RECORD <= bytes.length
        && Arrays.equals(bytes, at, at + HEADER.length, HEADER, 0, HEADER.length)
        && new String(bytes, at + HEADER.length, 28, ISO_8859_1)
            .matches(kind + "(V8)? *HEADER RECORD!{7}");
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new BadInputException(
          "the SAS transport file is damaged or cut short; export it again, and send it as binary");
    }
  }
}
