package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A workbook written out in XML, for what spreadsheets save and the writing library cannot. */
final class XmlWorkbook {
  /** Cell styles 1 to 5: struck through, crossed out, ";;;", zeros hidden, and a date. */
  private static final String STYLES =
      """
      <s><numFmts><numFmt numFmtId='164' formatCode=';;;'/><numFmt numFmtId='165' formatCode='0;-0;;@'/></numFmts>
      <fonts><font><strike val='0'/></font><font><b/><strike/></font></fonts>
      <borders><border><diagonal/></border><border diagonalUp='1'><diagonal style='thin'/></border></borders>
      <cellStyleXfs><xf fontId='1'/></cellStyleXfs>
      <cellXfs><xf/><xf fontId='1'/><xf borderId='1'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='14'/></cellXfs>
      <dxfs><dxf><font><b/></font></dxf><dxf><font><strike/></font></dxf></dxfs></s>""";

  /** Shared string 0 is a "no" that is struck through. */
  private static final String STRINGS = "<sst><si><r><rPr><strike/></rPr><t>no</t></r></si></sst>";

  private final Map<String, String> parts = new LinkedHashMap<>();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private String calculation = "";

  /** A row of cells. Each is text, or else a cell's own XML. */
  static String row(String... cells) {
    return Stream.of(cells)
        .map(
            cell ->
                cell.startsWith("<c") ? cell : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  XmlWorkbook calculation(String attributes) {
    calculation = "<calcPr " + attributes + "/>";
    return this;
  }

  /** A name that starts with a full stop makes the sheet hidden. */
  XmlWorkbook sheet(String name, String... content) {
    String id = "s" + parts.size();
    parts.put("xl/" + id + ".xml", "<w>" + String.join("", content) + "</w>");
    sheets.append(
        "<sheet name='%s' state='%s' r:id='%s'/>"
            .formatted(name, name.startsWith(".") ? "hidden" : "visible", id));
    links.append("<Relationship Id='%s' Type='/worksheet' Target='%1$s.xml'/>".formatted(id));
    return this;
  }

  byte[] bytes() {
    parts.put(
        "_rels/.rels",
        "<R><Relationship Id='a' Type='/officeDocument' Target='/xl/book.xml'/></R>");
    parts.put(
        "xl/_rels/book.xml.rels",
        "<R>"
            + links
            + "<Relationship Id='b' Type='/styles' Target='styles.xml'/>"
            + "<Relationship Id='c' Type='/sharedStrings' Target='strings.xml'/></R>");
    parts.put("xl/book.xml", "<w xmlns:r='r'>" + sheets + calculation + "</w>");
    parts.put("xl/styles.xml", STYLES);
    parts.put("xl/strings.xml", STRINGS);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
