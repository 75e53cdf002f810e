package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.TextDecoder;
import org.titrate.intake.mapping.Mapping;

/** Large and endless files, read by a real process with a heap of 256 MB. */
@Tag("integration")
class ImportHeapLimitTest {
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String STRINGS = "xl/sharedStrings.xml";

  @TempDir Path folder;

  /** The child process: prints a line for each file. */
  public static void main(String[] files) {
    ImportFixture fixture = ImportFixture.of("001");
    for (String file : files) {
      try {
        byte[] bytes = TextDecoder.bytes(Path.of(file), Intake.MAX_BYTES);
        System.out.println(
            fixture.plan(bytes, Mapping.plain(), ImportFixture.options()).dryRun().counts());
      } catch (BadInputException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  @Timeout(300)
  void readsALargeFileAndRefusesWhatHasNoBound() throws IOException {
    Path bomb = workbook("bomb.xlsx", SHEET, "<worksheet>", "<row/>", 257);
    List<Path> files =
        List.of(
            large(),
            oversize(),
            bomb,
            understated(bomb),
            workbook("cell.xlsx", SHEET, "<worksheet><row><c><v>", "1", 8),
            workbook("strings.xlsx", STRINGS, "<sst>", "<si><t>a</t></si>", 20),
            endlessDataset(),
            compressed("bomb.csv.gz", ImportFixture.HEADER, "001,,,,\n", 300),
            compressed("bomb.json.gz", "[", "{\"patient\":\"001\"},", 300),
            compressed("quotes.csv.gz", ImportFixture.HEADER, "a\",\"b\n", 8),
            longTransportFile());

    List<String> answers = readInSmallHeap(files);

    assertThat(answers).hasSameSizeAs(files);
    assertThat(answers.get(0)).contains("new=1,", "ignored=99999,");
    assertThat(answers.get(1)).contains("limit of 64 MiB");
    assertThat(answers.get(2)).contains("unpacks to more than the limit of 256 MiB");
    assertThat(answers.get(3)).contains("unpacks to more than it declares");
    assertThat(answers.get(4)).contains("row is longer");
    assertThat(answers.get(5)).contains("1,000,000 different texts");
    assertThat(answers.get(6)).contains("row is longer");
    assertThat(answers.get(7)).contains("unpacks to more than the limit of 64 MiB");
    assertThat(answers.get(8)).contains("200,000 rows");
    assertThat(answers.get(9)).containsAnyOf("quotation marks", "16384 columns");
    assertThat(answers.get(10)).contains("200,000 rows");
  }

  private static List<String> readInSmallHeap(List<Path> files) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), ImportHeapLimitTest.class.getName()));
    files.forEach(file -> command.add(file.toString()));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      return new String(child.getInputStream().readAllBytes(), UTF_8).lines().toList();
    } finally {
      child.destroyForcibly();
    }
  }

  /** Rows as wide as those of an SDTM AE data set. */
  private Path large() throws IOException {
    String row = "001,no,2026-01-26,,," + "x".repeat(330) + "\n";
    return Files.writeString(
        folder.resolve("large.csv"),
        ImportFixture.HEADER.strip() + ",notes\n" + row.repeat(100_000));
  }

  private Path oversize() throws IOException {
    Path file = folder.resolve("oversize.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Intake.MAX_BYTES + 1L);
    }
    return file;
  }

  private Path endlessDataset() throws IOException {
    String columns = "{'name':'patient'},{'name':'toxicity'},{'name':'toxicity_date'}";
    String start = "{'records':1,'columns':[" + columns + "]}\n[";
    return compressed("endless.dsjc", start.replace('\'', '"'), "1,", 8);
  }

  /** Gzip allows one member after another, so a mebibyte is packed once and repeated. */
  private Path compressed(String name, String start, String unit, int mebibytes)
      throws IOException {
    Path file = folder.resolve(name);
    byte[] block = WritersTest.gzip(unit.repeat((1 << 20) / unit.length()).getBytes(UTF_8));
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(WritersTest.gzip(start.getBytes(UTF_8)));
      for (int i = 0; i < mebibytes; i++) {
        out.write(block);
      }
    }
    return file;
  }

  /** A real file's headers, and its first row of 41 bytes over and over, to nearly 64 MiB. */
  private Path longTransportFile() throws IOException {
    byte[] small = WritersTest.bytes("haven-v8.xpt");
    int start = small.length - 160;
    Path file = folder.resolve("long.xpt");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(small, 0, start);
      for (int row = 0; row < 1_600_000; row++) {
        out.write(small, start, 41);
      }
    }
    return file;
  }

  /** The template, with one part replaced by so many mebibytes. */
  private Path workbook(String name, String part, String start, String unit, int mebibytes)
      throws IOException {
    Path file = folder.resolve(name);
    byte[] template = new SiteTemplate(ImportFixture.of("001").status(), null).xlsx();
    try (var in = ZipFile.builder().setByteArray(template).get();
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(Deflater.BEST_SPEED);
      for (var entry : Collections.list(in.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        if (entry.getName().equals(part)) {
          fill(out, start, unit, mebibytes);
        } else {
          in.getInputStream(entry).transferTo(out);
        }
      }
    }
    return file;
  }

  /** The same workbook, whose directory now claims that the sheet is small. */
  private Path understated(Path bomb) throws IOException {
    byte[] bytes = Files.readAllBytes(bomb);
    int name = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf(SHEET);
    int sizeBeforeName = 22;
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(name - sizeBeforeName, 100);
    return Files.write(folder.resolve("understated.xlsx"), bytes);
  }

  private static void fill(OutputStream out, String start, String unit, int mebibytes)
      throws IOException {
    out.write(start.getBytes(UTF_8));
    byte[] block = unit.repeat((1 << 20) / unit.length()).getBytes(UTF_8);
    for (int i = 0; i < mebibytes; i++) {
      out.write(block);
    }
  }
}
