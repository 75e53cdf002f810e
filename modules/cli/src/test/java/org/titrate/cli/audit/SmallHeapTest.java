package org.titrate.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.cli.CliRun;

/** Bundles that hold more than the heap, given to a real process with 256 MB. */
@Tag("integration")
class SmallHeapTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "events.jsonl, 1048576, 2, that this Java heap can verify",
    "texts.jsonl,  1,       2, '1,000,000 lines'",
    "trail.html,   1048576, 1, trail.html is not the page"
  })
  void aZipThatSwellsTo300Megabytes(String swollen, int lineLength, int status, String why)
      throws IOException, InterruptedException {
    byte[] megabyte =
        ("x".repeat(lineLength - 1) + "\n").repeat((1 << 20) / lineLength).getBytes(UTF_8);
    Path bundle = scratch.resolve("bundle.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bundle))) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (String name : Format1.BUNDLE.toFile().list()) {
        zip.putNextEntry(new ZipEntry(name));
        Files.copy(Format1.BUNDLE.resolve(name), zip);
        for (int i = 0; name.equals(swollen) && i < 300; i++) {
          zip.write(megabyte);
        }
      }
    }
    assertRefused(bundle, status, why);
  }

  @Test
  void aZipWhoseIndexIsLargerThanTheHeap() throws IOException, InterruptedException {
    int indexBytes = 400 << 20;
    ByteBuffer end = ByteBuffer.allocate(22).order(ByteOrder.LITTLE_ENDIAN);
    end.putInt(0x06054b50).putInt(0).putShort((short) 5).putShort((short) 5).putInt(indexBytes);
    Path bundle = scratch.resolve("sparse.zip");
    try (RandomAccessFile file = new RandomAccessFile(bundle.toFile(), "rw")) {
      file.seek(indexBytes);
      file.write(end.array());
    }
    assertRefused(bundle, 2, "too large for this Java heap");
  }

  private static void assertRefused(Path bundle, int status, String why)
      throws IOException, InterruptedException {
    Process verify =
        CliRun.process(List.of("-Xmx256m"), "verify", bundle).redirectErrorStream(true).start();
    String printed = new String(verify.getInputStream().readAllBytes(), UTF_8);
    assertThat(printed).contains(why).doesNotContain("Exception", "Error", "\tat ");
    assertThat(verify.waitFor()).isEqualTo(status);
  }
}
