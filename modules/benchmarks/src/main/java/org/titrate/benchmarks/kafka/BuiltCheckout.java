package org.titrate.benchmarks.kafka;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;

/** A checkout's compiled classes, started by its own launcher and so with its own JVM options. */
record BuiltCheckout(Path root, String classPath) {
  /** The one that is running. */
  static BuiltCheckout current() {
    return new BuiltCheckout(
        Path.of(System.getProperty("titrate.root", ".")), System.getProperty("java.class.path"));
  }

  static BuiltCheckout at(Path root) throws IOException {
    Path classPath = root.resolve("modules/benchmarks/target/classpath");
    if (!Files.exists(classPath)) {
      throw new IllegalArgumentException(root + " is not built: run 'ops/benchmark -l' in it");
    }
    return new BuiltCheckout(root, Files.readString(classPath).strip());
  }

  /** {@code titrate} with these arguments, not yet started. Its log is in the folder. */
  ChildJvm titrate(Path folder, List<String> javaOptions, Object... args) throws IOException {
    writeClassPathJar(Files.createDirectories(folder.resolve("lib")).resolve("titrate.jar"));
    return new ChildJvm(
        folder.resolve("engine.log"),
        List.of("sh", root.resolve("modules/cli/src/release/bin/titrate").toString()),
        Map.of(
            "JAVA_HOME", System.getProperty("java.home"),
            "TITRATE_HOME", folder.toString(),
            "TITRATE_JAVA_OPTS", String.join(" ", javaOptions)),
        args);
  }

  /** The launcher takes only jars, so this one's manifest names the classes. */
  private void writeClassPathJar(Path jar) throws IOException {
    String entries =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(classPath)
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(joining(" "));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, entries);
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }
}
