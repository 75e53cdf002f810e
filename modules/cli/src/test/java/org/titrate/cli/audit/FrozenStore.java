package org.titrate.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.titrate.engine.Engine;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;

/** A release's H2 store and keys in a zip file, and the steps of the script that filled it. */
final class FrozenStore {
  private static final List<String> FILES = List.of("titrate.mv.db", "keys/titrate.keys");

  private FrozenStore() {}

  static Path unpack(Path archive, Path data) throws IOException {
    Files.createDirectories(data.resolve("keys"));
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (String name : FILES) {
        try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
          Files.copy(in, data.resolve(name));
        }
      }
    }
    return data;
  }

  static void pack(Path data, Path archive) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      for (String name : FILES) {
        zip.putNextEntry(new ZipEntry(name));
        Files.copy(data.resolve(name), zip);
      }
    }
  }

  static Instant time(JsonNode step) {
    return Instant.parse(step.get("at").asText());
  }

  static Reply submit(Engine engine, JsonNode step) {
    return engine.submit(
        Json.write(step.get("command")).getBytes(UTF_8), Json.bind(step.get("by"), Actor.class));
  }
}
