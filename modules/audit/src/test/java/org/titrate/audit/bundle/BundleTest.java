package org.titrate.audit.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.audit.Format1Trial;
import org.titrate.audit.verify.TrustAnchors;
import org.titrate.audit.verify.Verification;
import org.titrate.audit.verify.Verifier;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.view.TrialLog;

@Tag("slow")
class BundleTest {
  @TempDir Path scratch;
  private Path folder;
  private Path zip;

  @BeforeEach
  void export() throws IOException {
    folder = scratch.resolve("new/bundle");
    zip = scratch.resolve("bundle.ZIP");
    Format1Trial.bundle().writeTo(folder);
    Format1Trial.bundle().writeTo(zip);
  }

  private static Verification verify(Path bundle) {
    return Verifier.verify(bundle, new TrustAnchors(Format1Trial.KEYS, List.of()));
  }

  private static void assertRefused(Path bundle, String why) {
    assertThatThrownBy(() -> verify(bundle))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(bundle + ": ")
        .hasMessageContaining(why);
  }

  private Path zipped(String prefix, String... others) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (String name : Bundle.REQUIRED) {
        out.putNextEntry(new ZipEntry(prefix + name));
        Files.copy(folder.resolve(name), out);
      }
      for (String name : others) {
        out.putNextEntry(new ZipEntry(name));
      }
    }
    return zip;
  }

  @Test
  void aFolderAndAZipAreTheSameBundle() throws IOException {
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(Bundle.REQUIRED);
    assertThat(verify(folder).verified()).isTrue();
    assertThat(verify(zip)).isEqualTo(verify(folder));
    ByteArrayOutputStream again = new ByteArrayOutputStream();
    Format1Trial.bundle().writeZip(again);
    assertThat(zip).hasBinaryContent(again.toByteArray());
  }

  @Test
  void aBundleReplacesNothing() {
    for (Path taken : List.of(folder, zip, folder.resolve(Bundle.KEY))) {
      assertThatThrownBy(() -> Format1Trial.bundle(Format1Trial.LOG, 3).writeTo(taken))
          .hasMessageContaining("already exists");
    }
    assertThat(verify(folder).version()).isEqualTo(Format1Trial.LOG.version());
  }

  @Test
  void anExportThatFailsLeavesNoFiles() {
    Bundle broken =
        new Bundle(
            Format1Trial.LINES,
            Format1Trial.bundle().checkpoint(),
            Format1Trial.KEYS,
            List.of(new byte[1]),
            List.of());
    Path target = scratch.resolve("broken");
    assertThatThrownBy(() -> broken.writeTo(target)).isInstanceOf(BadInputException.class);
    assertThat(target).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bundle/", "./", "dossier é/bundle/", "bundle\\"})
  void aFolderZippedByHandIsRead(String prefix) throws IOException {
    zipped(prefix, prefix, "__MACOSX/bundle/._key.txt", prefix + ".DS_Store");
    assertThat(verify(zip)).isEqualTo(verify(folder));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../trail.html",
        "/trail.html",
        "x/../trail.html",
        "././trail.html",
        "__MACOSX/../trail.html"
      })
  void aNameThatCouldLandOnACheckedFileIsRefused(String name) throws IOException {
    assertRefused(zipped("", name), "unsafe name");
  }

  @Test
  void aFileGivenTwiceIsRefused() throws IOException {
    assertRefused(zipped("", "Trail.html"), "twice");
    String bytes = Files.readString(zipped("", "trail.htmX"), ISO_8859_1);
    assertRefused(
        Files.writeString(zip, bytes.replace("trail.htmX", "trail.html"), ISO_8859_1), "twice");
  }

  @Test
  void aZipCutAnywhereIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(zip);
    for (int length = 0; length < whole.length; length += length > whole.length - 400 ? 1 : 97) {
      assertRefused(Files.write(scratch.resolve("cut.zip"), Arrays.copyOf(whole, length)), "");
    }
  }

  @Test
  void aDamagedZipIsRefusedOrFailsOrIsStillTheSameTrial() throws IOException {
    byte[] whole = Files.readAllBytes(zip);
    Random random = new Random(1);
    int caught = 0;
    for (int i = 0; i < 200; i++) {
      byte[] damaged = whole.clone();
      // Half of the damage goes to the index at the end.
      damaged[whole.length - 1 - random.nextInt(i % 2 == 0 ? whole.length : 350)] ^=
          (byte) (1 + random.nextInt(255));
      Path file = Files.write(scratch.resolve(i + ".zip"), damaged);
      try {
        if (verify(file).verified()) {
          assertThat(Verifier.logOf(file)).isEqualTo(Format1Trial.LOG);
        } else {
          caught++;
        }
      } catch (BadInputException refused) {
        caught++;
      }
    }
    assertThat(caught).isGreaterThan(100);
  }

  @Test
  void eachMissingFileIsNamed() throws IOException {
    for (String name : Bundle.REQUIRED) {
      Files.move(folder.resolve(name), scratch.resolve(name));
      assertRefused(folder, "it lacks " + name);
      Files.createDirectory(folder.resolve(name));
      assertRefused(folder, name + ": not a regular file");
      Files.delete(folder.resolve(name));
      Files.move(scratch.resolve(name), folder.resolve(name));
    }
    assertRefused(scratch.resolve("nowhere"), "no such file or folder");
    assertRefused(folder.resolve(Bundle.EVENTS), "give the folder that contains it");
    assertRefused(
        Files.writeString(folder.resolve("cut.zip"), "PK"), "neither a folder nor a whole zip");
  }

  @Test
  void eachLimitIsStated() throws IOException {
    Map<String, String> limits =
        Map.of(
            "x".repeat(3 << 20),
            "line 1 is over the limit of 2 MiB",
            "\n".repeat(1_000_002),
            "1,000,000 lines");
    for (Map.Entry<String, String> limit : limits.entrySet()) {
      Files.writeString(folder.resolve(Bundle.EVENTS), limit.getKey());
      assertRefused(folder, limit.getValue());
    }
    Files.writeString(folder.resolve(Bundle.CHECKPOINT), "x".repeat(1 << 20));
    assertRefused(folder, "checkpoint.txt: larger than the limit");
  }

  @Test
  void lineEndsChangedInTransferAreExplained() throws IOException {
    Path checkpoint = folder.resolve(Bundle.CHECKPOINT);
    Files.writeString(checkpoint, Files.readString(checkpoint).replace("\n", "\r\n"));
    assertRefused(folder, "CRLF");
  }

  @Test
  void usersTextStaysTextOnThePage() throws IOException {
    TrialLog log =
        Format1Trial.told(
            line ->
                line.replace("Scan not done.", "<script>alert(1)</script>\\n<tr data-leaf=\\u202e")
                    .replace("\"009\"", "\"<img src=x>\""));
    Format1Trial.bundle(log, log.version()).writeTo(scratch.resolve("hostile"));
    assertThat(Files.readString(scratch.resolve("hostile").resolve(Bundle.TRAIL), UTF_8))
        .doesNotContain("<script", "<img", "\u202e")
        .contains(
            "&lt;script&gt;alert(1)&lt;/script&gt;&#10;&lt;tr data-leaf=\\u202e",
            "&lt;img src=x&gt;");
    assertThat(verify(scratch.resolve("hostile")).verified()).isTrue();
  }
}
