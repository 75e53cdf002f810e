package org.titrate.formats.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.BoundedInput;
import org.titrate.formats.xlsx.XmlPart.RichText;

/**
 * An xlsx workbook. It is read here, not by a spreadsheet library, because those gather a whole
 * part or row in memory before a limit can be checked.
 */
public final class Workbook {
  private static final int BLOCK = 1 << 16;
  private static final int LONGEST_WORD = 32;
  private static final int MAX_PARTS = 10_000;
  private static final int MAX_STRINGS = 1_000_000;
  private static final int MAX_STRING_CHARS = 24_000_000;

  private record Link(String type, String part) {}

  interface PartReader {
    void read(XmlPart xml) throws XMLStreamException;
  }

  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
  private final List<Worksheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final BitSet struckStrings = new BitSet();
  private final CellStyles styles = new CellStyles();
  private boolean uncalculated;
  private LocalDate dayZero = LocalDate.of(1899, 12, 30);

  private Workbook(ZipFile zip) {
    this.zip = zip;
  }

  public static List<Worksheet> sheets(byte[] bytes) {
    within(directoryEntries(bytes), MAX_PARTS, "parts");
    try {
      // Over bytes in memory, so there is nothing to close.
      ZipFile zip =
          ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
      Workbook workbook = new Workbook(zip);
      workbook.listParts();
      workbook.open();
      return workbook.sheets;
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  RichText string(int index) {
    return new RichText(strings.get(index), struckStrings.get(index));
  }

  CellStyles styles() {
    return styles;
  }

  LocalDate dayZero() {
    return dayZero;
  }

  /** Whether the results stored with its formulas may be placeholders, or out of date. */
  boolean isUncalculated() {
    return uncalculated;
  }

  void read(String name, PartReader reader) {
    BoundedInput bounds = bounds(name);
    try (InputStream in = zip.getInputStream(entry(name))) {
      reader.read(new XmlPart(in, bounds));
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  /** Whether a part has any of these words. This takes a tenth of the time that parsing it does. */
  boolean mentions(String name, List<String> words) {
    BoundedInput bounds = bounds(name);
    try (InputStream in = bounds.watching(zip.getInputStream(entry(name)))) {
      String tail = "";
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        String text = tail + new String(block, ISO_8859_1);
        // A zero byte means UTF-16, in which the words would not be found.
        if (text.indexOf(0) >= 0 || words.stream().anyMatch(text::contains)) {
          return true;
        }
        tail = text.substring(Math.max(text.length() - LONGEST_WORD, 0));
        bounds.nextRow();
      }
      return false;
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private BoundedInput bounds(String name) {
    return new BoundedInput(entry(name).getSize(), "the workbook unpacks to more than it declares");
  }

  private ZipArchiveEntry entry(String name) {
    ZipArchiveEntry entry = parts.get(name.toLowerCase(Locale.ROOT));
    if (entry == null) {
      throw new BadInputException(
          "this zip file is not an xlsx workbook; unpack it, or save the sheet as xlsx or CSV");
    }
    return entry;
  }

  private void listParts() {
    long unpacked = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      unpacked += Math.min(entry.getSize(), BoundedInput.MAX_UNPACKED_BYTES + 1);
      parts.put(entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT), entry);
    }
    if (unpacked > BoundedInput.MAX_UNPACKED_BYTES) {
      throw new BadInputException(BoundedInput.unpacksPast(BoundedInput.MAX_UNPACKED_BYTES));
    }
  }

  private void open() {
    String main = part(links(""), "/officeDocument");
    if (main.endsWith(".bin")) {
      throw new BadInputException("this is a binary workbook (.xlsb); save it as xlsx or CSV");
    }
    Map<String, Link> links = links(main);
    read(main, xml -> readSheetList(xml, links));
    if (sheets.isEmpty()) {
      throw new BadInputException("this document has no sheets; save the table as xlsx or CSV");
    }
    String stringsPart = part(links, "/sharedStrings");
    if (!stringsPart.isEmpty()) {
      read(stringsPart, this::readStrings);
    }
    String stylesPart = part(links, "/styles");
    if (!stylesPart.isEmpty()) {
      read(stylesPart, styles::read);
    }
  }

  private Map<String, Link> links(String from) {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    Map<String, Link> links = new HashMap<>();
    read(
        folder + "_rels/" + from.substring(folder.length()) + ".rels",
        xml -> {
          while (xml.next()) {
            if (xml.is("Relationship") && !xml.attribute("TargetMode").equals("External")) {
              URI target = URI.create("/" + folder).resolve(xml.attribute("Target"));
              String part = String.valueOf(target.getPath()).replaceFirst("^/", "");
              links.put(xml.attribute("Id"), new Link(xml.attribute("Type"), part));
              within(links.size(), MAX_PARTS, "parts");
            }
          }
        });
    return links;
  }

  private static String part(Map<String, Link> links, String type) {
    return links.values().stream()
        .filter(link -> link.type().endsWith(type))
        .map(Link::part)
        .findFirst()
        .orElse("");
  }

  private void readSheetList(XmlPart xml, Map<String, Link> links) throws XMLStreamException {
    while (xml.next()) {
      if (xml.is("workbookPr") && xml.flag("date1904")) {
        dayZero = LocalDate.of(1904, 1, 1);
      }
      if (xml.is("calcPr")) {
        uncalculated =
            xml.flag("fullCalcOnLoad")
                || xml.attribute("calcMode").equals("manual")
                || xml.attribute("calcCompleted").matches("0|false");
      }
      Link link = xml.is("sheet") ? links.remove(xml.attribute("id")) : null;
      if (link != null && link.type().endsWith("/worksheet")) {
        boolean hidden = xml.attribute("state").matches("hidden|veryHidden");
        sheets.add(new Worksheet(this, link.part(), xml.attribute("name"), hidden));
      }
    }
  }

  private void readStrings(XmlPart xml) throws XMLStreamException {
    int chars = 0;
    while (xml.next()) {
      if (xml.is("si")) {
        RichText string = xml.richText();
        chars += string.text().length();
        struckStrings.set(strings.size(), string.struck());
        strings.add(string.text());
        within(strings.size(), MAX_STRINGS, "different texts");
        within(chars, MAX_STRING_CHARS, "characters of text");
      }
    }
  }

  /** Counted before the zip library builds an object for each. */
  private static int directoryEntries(byte[] bytes) {
    int count = 0;
    for (int i = 0; i + 3 < bytes.length; i++) {
      if (bytes[i] == 'P' && bytes[i + 1] == 'K' && bytes[i + 2] == 1 && bytes[i + 3] == 2) {
        count++;
      }
    }
    return count;
  }

  static void within(int count, int limit, String what) {
    if (count > limit) {
      throw new BadInputException(
          String.format(
              Locale.ROOT, "the workbook has more than the limit of %,d %s", limit, what));
    }
  }

  private static BadInputException damaged(Exception cause) {
    return new BadInputException(
        "the workbook is damaged or cut short; open it and save it again as xlsx or CSV", cause);
  }
}
