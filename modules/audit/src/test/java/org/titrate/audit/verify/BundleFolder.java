package org.titrate.audit.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.titrate.audit.Format1Trial;
import org.titrate.audit.bundle.Bundle;

/** A bundle in a folder, to be tampered with. */
record BundleFolder(Path folder) {
  static final TrustAnchors ENGINE_KEY = new TrustAnchors(Format1Trial.KEYS, List.of());

  static BundleFolder with(Bundle bundle, Path parent) {
    try {
      Path folder = Files.createTempDirectory(parent, "bundle");
      bundle.writeTo(folder);
      return new BundleFolder(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  BundleFolder put(String file, byte[] content) {
    try {
      Files.write(folder.resolve(file), content);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  BundleFolder put(String file, Object text) {
    return put(file, text.toString().getBytes(UTF_8));
  }

  BundleFolder edit(String file, UnaryOperator<String> change) {
    try {
      String before = Files.readString(folder.resolve(file));
      String after = change.apply(before);
      if (after.equals(before)) {
        throw new AssertionError("the edit changed nothing in " + file);
      }
      return put(file, after);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  BundleFolder events(List<byte[]> lines) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (byte[] line : lines) {
      file.writeBytes(line);
      file.write('\n');
    }
    return put(Bundle.EVENTS, file.toByteArray());
  }

  Verification verify() {
    return verify(ENGINE_KEY);
  }

  Verification verify(TrustAnchors trust) {
    return Verifier.verify(folder, trust);
  }
}
