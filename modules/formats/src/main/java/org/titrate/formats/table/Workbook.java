package org.titrate.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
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

/**
 * An xlsx workbook. It is read here, not by a spreadsheet library, because those gather a whole
 * part or row in memory before a limit can be checked.
 */
final class Workbook {
  private static final int MAX_PARTS = 10_000;
  private static final int MAX_STRINGS = 1_000_000;
  private static final int MAX_STRING_CHARS = 24_000_000;
  private static final int MAX_STYLES = 100_000;

  /** A tab of the workbook. */
  record Sheet(String name, boolean hidden, RawRows grid) {}

  private record Link(String type, String part) {}

  interface PartReader {
    void read(XmlPart xml) throws XMLStreamException;
  }

  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> styles = new ArrayList<>();
  private LocalDate dayZero = LocalDate.of(1899, 12, 30);

  private Workbook(ZipFile zip) {
    this.zip = zip;
  }

  static List<Sheet> sheets(byte[] bytes) {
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

  String string(int index) {
    return strings.get(index);
  }

  String number(String stored, int style) {
    return (style < styles.size() ? styles.get(style) : CellFormat.GENERAL).text(stored, dayZero);
  }

  void read(String name, PartReader reader) {
    ZipArchiveEntry entry = parts.get(name.toLowerCase(Locale.ROOT));
    if (entry == null) {
      throw new BadInputException(
          "this zip file is not an xlsx workbook; unpack it, or save the sheet as xlsx or CSV");
    }
    BoundedInput meter =
        new BoundedInput(entry.getSize(), "the workbook unpacks to more than it declares");
    try (InputStream in = zip.getInputStream(entry)) {
      reader.read(new XmlPart(in, meter));
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  private void listParts() {
    long unpacked = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      unpacked += Math.min(entry.getSize(), BoundedInput.MAX_UNPACKED_BYTES + 1);
      parts.put(entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT), entry);
    }
    if (unpacked > BoundedInput.MAX_UNPACKED_BYTES) {
      throw new BadInputException(BoundedInput.unpacksTooFar());
    }
  }

  private void open() {
    String main = part(links(""), "/officeDocument");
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
      read(stylesPart, this::readStyles);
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
      if (xml.is("workbookPr") && xml.attribute("date1904").matches("1|true")) {
        dayZero = LocalDate.of(1904, 1, 1);
      }
      Link link = xml.is("sheet") ? links.remove(xml.attribute("id")) : null;
      if (link != null && link.type().endsWith("/worksheet")) {
        boolean hidden = xml.attribute("state").matches("hidden|veryHidden");
        sheets.add(new Sheet(xml.attribute("name"), hidden, new Worksheet(this, link.part())));
      }
    }
  }

  private void readStrings(XmlPart xml) throws XMLStreamException {
    int chars = 0;
    while (xml.next()) {
      if (xml.is("si")) {
        String text = xml.richText();
        chars += text.length();
        strings.add(text);
        within(strings.size(), MAX_STRINGS, "different texts");
        within(chars, MAX_STRING_CHARS, "characters of text");
      }
    }
  }

  private void readStyles(XmlPart xml) throws XMLStreamException {
    Map<Integer, CellFormat> custom = new HashMap<>();
    boolean ofCells = false;
    while (xml.next() && !xml.is("dxfs")) {
      ofCells |= xml.is("cellXfs");
      if (xml.is("numFmt")) {
        custom.put(formatId(xml), CellFormat.of(xml.attribute("formatCode")));
      } else if (ofCells && xml.is("xf")) {
        styles.add(custom.computeIfAbsent(formatId(xml), CellFormat::builtIn));
      }
      within(Math.max(custom.size(), styles.size()), MAX_STYLES, "styles");
    }
  }

  private static int formatId(XmlPart xml) {
    return Integer.parseInt("0" + xml.attribute("numFmtId"));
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

  private static void within(int count, int limit, String what) {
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
