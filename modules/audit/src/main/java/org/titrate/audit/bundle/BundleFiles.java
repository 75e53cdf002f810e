package org.titrate.audit.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/** The files of a folder or a zip, by name. Nothing is ever unpacked to disk. */
final class BundleFiles implements Closeable {
  private static final int MAX_FILES = 100;
  private static final Pattern DESKTOP_LITTER =
      Pattern.compile("__MACOSX/.*|(.*/)?(\\.DS_Store|Thumbs\\.db)");

  private interface Opener {
    InputStream open() throws IOException;
  }

  private final Map<String, Opener> files;
  private final Closeable resource;

  private BundleFiles(Map<String, Opener> files, Closeable resource) {
    this.files = files;
    this.resource = resource;
  }

  static BundleFiles open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return folder(path);
    }
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          Files.exists(path) ? "neither a folder nor a zip" : "no such file or folder");
    }
    ZipFile zip;
    try {
      // Latin-1 reads any name; the names that matter are ASCII.
      zip = new ZipFile(path.toFile(), ISO_8859_1);
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          Files.exists(path.resolveSibling(Bundle.CHECKPOINT))
                  && !path.toString().toLowerCase(Locale.ROOT).endsWith(".zip")
              ? "this is one file of a bundle; give the folder that contains it"
              : "neither a folder nor a whole zip; was it cut short?",
          e);
    }
    try {
      return new BundleFiles(entries(zip), zip);
    } catch (IllegalArgumentException e) {
      zip.close();
      throw new BadInputException("the zip's list of files is damaged", e);
    } catch (BadInputException e) {
      zip.close();
      throw e;
    }
  }

  Set<String> names() {
    return files.keySet();
  }

  InputStream read(String name) throws IOException {
    Opener file = files.get(name);
    if (file == null) {
      throw new BadInputException("missing");
    }
    return file.open();
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }

  private static BundleFiles folder(Path folder) throws IOException {
    Map<String, Opener> files = new TreeMap<>();
    try (Stream<Path> listing = Files.list(folder)) {
      for (Path file : listing.limit(MAX_FILES + 1L).toList()) {
        files.put(String.valueOf(file.getFileName()), () -> openRegular(file));
      }
    }
    requireFew(files.size());
    files.keySet().removeIf(DESKTOP_LITTER.asMatchPredicate());
    return new BundleFiles(files, () -> {});
  }

  // A pipe or a device could be read for ever.
  private static InputStream openRegular(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("not a regular file");
    }
    return Files.newInputStream(file);
  }

  private static Map<String, Opener> entries(ZipFile zip) {
    requireFew(zip.size());
    zip.stream().map(BundleFiles::name).forEach(BundleFiles::requireSafe);
    List<? extends ZipEntry> entries =
        zip.stream()
            .filter(entry -> !entry.isDirectory() && !name(entry).endsWith("/"))
            .filter(entry -> !DESKTOP_LITTER.matcher(name(entry)).matches())
            .toList();
    String top = sharedFolder(entries.stream().map(BundleFiles::name).toList());
    Map<String, Opener> files = new TreeMap<>();
    for (ZipEntry entry : entries) {
      String name = name(entry).substring(top.length());
      // The verifier would read one of the two, and an unzip program the other.
      if (files.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
        throw new BadInputException("the zip holds " + PrintableText.quoted(name) + " twice");
      }
      files.put(name, () -> openEntry(zip, entry));
    }
    return files;
  }

  private static InputStream openEntry(ZipFile zip, ZipEntry entry) throws IOException {
    InputStream in = zip.getInputStream(entry);
    if (in == null) {
      throw new ZipException("its entry cannot be found");
    }
    return in;
  }

  private static String name(ZipEntry entry) {
    String name = entry.getName().replace('\\', '/');
    return name.startsWith("./") ? name.substring(2) : name;
  }

  /** People zip the folder as often as its files. */
  private static String sharedFolder(List<String> names) {
    String first = names.isEmpty() ? "" : names.get(0);
    String top = first.substring(0, first.lastIndexOf('/') + 1);
    while (!top.isEmpty() && !allStartWith(names, top)) {
      top = top.substring(0, top.lastIndexOf('/', top.length() - 2) + 1);
    }
    return top;
  }

  private static boolean allStartWith(List<String> names, String prefix) {
    return names.stream().allMatch(name -> name.startsWith(prefix));
  }

  // Such a name could land on a checked file when the zip is unpacked.
  private static void requireSafe(String name) {
    if (Stream.of("/../", "/./", "//").anyMatch(("/" + name)::contains)) {
      throw new BadInputException("the zip holds the unsafe name " + PrintableText.quoted(name));
    }
  }

  private static void requireFew(int files) {
    if (files > MAX_FILES) {
      throw new BadInputException("not a bundle: it holds more than " + MAX_FILES + " files");
    }
  }
}
