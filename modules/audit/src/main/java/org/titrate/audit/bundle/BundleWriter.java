package org.titrate.audit.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.titrate.audit.note.VerifierKey;
import org.titrate.formats.error.BadInputException;

/** Puts a bundle into a folder or a zip. It replaces nothing, and removes what it half wrote. */
final class BundleWriter {
  private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Map<String, Content> files = new LinkedHashMap<>();

  BundleWriter(Bundle bundle) {
    files.put(Bundle.EVENTS, lines(bundle.events()));
    files.put(Bundle.TEXTS, lines(bundle.texts()));
    if (!bundle.redactions().isEmpty()) {
      files.put(Bundle.REDACTIONS, lines(bundle.redactions()));
    }
    files.put(Bundle.TRAIL, out -> TrailPage.write(bundle, out));
    files.put(Bundle.KEY, text(VerifierKey.format(bundle.keys())));
    // Last, so that a folder left by a killed export is plainly not a bundle.
    files.put(Bundle.CHECKPOINT, text(bundle.checkpoint().toString()));
  }

  void writeTo(Path target) throws IOException {
    boolean zip = target.toString().toLowerCase(Locale.ROOT).endsWith(".zip");
    if (Files.exists(target) && (zip || !isEmptyFolder(target))) {
      throw new BadInputException(
          target
              + " already exists and is not an empty folder; choose a new name, since an export never overwrites");
    }
    Path folder = zip ? target.toAbsolutePath().getParent() : target;
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Map<Path, Content> planned = new LinkedHashMap<>();
    if (zip) {
      planned.put(target, this::writeZip);
    } else {
      files.forEach((name, content) -> planned.put(target.resolve(name), content));
    }
    createAll(planned);
  }

  void writeZip(OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    for (Map.Entry<String, Content> file : files.entrySet()) {
      ZipEntry entry = new ZipEntry(file.getKey());
      entry.setTimeLocal(ZIP_TIME);
      zip.putNextEntry(entry);
      OutputStream buffered = new BufferedOutputStream(zip);
      file.getValue().writeTo(buffered);
      buffered.flush();
    }
    zip.finish();
  }

  private static void createAll(Map<Path, Content> planned) throws IOException {
    List<Path> made = new ArrayList<>();
    try {
      for (Map.Entry<Path, Content> file : planned.entrySet()) {
        try (OutputStream out =
            new BufferedOutputStream(Files.newOutputStream(file.getKey(), CREATE_NEW))) {
          made.add(file.getKey());
          file.getValue().writeTo(out);
        }
      }
    } catch (IOException | RuntimeException e) {
      for (Path file : made) {
        Files.deleteIfExists(file);
      }
      throw e;
    }
  }

  private static boolean isEmptyFolder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    }
  }

  private static Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  private static Content lines(List<byte[]> lines) {
    return out -> {
      for (byte[] line : lines) {
        out.write(line);
        out.write('\n');
      }
    };
  }
}
