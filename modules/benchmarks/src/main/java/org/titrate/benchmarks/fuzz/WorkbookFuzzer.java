package org.titrate.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.titrate.intake.mapping.Mapping;

/**
 * The XML of a workbook, which a change to a zip file's bytes would seldom reach. The input is a
 * sheet, then after a form feed its styles, and after another its shared strings.
 */
public final class WorkbookFuzzer {
  private static final Mapping PLAIN = Mapping.plain();
  private static final List<String> NAMES =
      List.of("_rels/.rels", "_rels/book.rels", "book", "sheet", "styles", "strings");
  private static final String FIXED_PARTS =
      """
      <R><Relationship Id='a' Type='/officeDocument' Target='book'/></R>\f\
      <R><Relationship Id='a' Type='/worksheet' Target='sheet'/>
      <Relationship Id='b' Type='/styles' Target='styles'/>
      <Relationship Id='c' Type='/sharedStrings' Target='strings'/></R>\f\
      <w><sheet name='One' id='a'/></w>\f""";

  private WorkbookFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String[] parts = (FIXED_PARTS + new String(input, ISO_8859_1) + "\f<s/>\f<s/>").split("\f", -1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (int i = 0; i < NAMES.size(); i++) {
        zip.putNextEntry(new ZipEntry(NAMES.get(i)));
        zip.write(parts[i].getBytes(ISO_8859_1));
      }
    }
    FuzzSamples.plan(PLAIN, bytes.toByteArray());
  }
}
