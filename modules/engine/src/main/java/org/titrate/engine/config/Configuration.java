package org.titrate.engine.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Schemas;

/** The settings in force: the file, then the environment, with every secret and path resolved. */
public final class Configuration {
  public static final Path DEFAULT_DATA = Path.of("titrate-data");

  private static final int DEFAULT_CONNECTIONS = 10;

  private final Path data;
  private final JsonNode settings;

  private Configuration(Path data, JsonNode settings) {
    this.data = data;
    this.settings = settings;
  }

  /** Reads {@code file}, or else the one that {@code TITRATE_CONFIG} names, or else none. */
  public static Configuration load(Path data, @Nullable Path file) {
    return load(data, file, System.getenv());
  }

  public static Configuration load(
      Path data, @Nullable Path file, Map<String, String> environment) {
    String named = environment.getOrDefault("TITRATE_CONFIG", "");
    Path source = file != null || named.isEmpty() ? file : Path.of(named);
    JsonNode read = source == null ? JsonNodeFactory.instance.objectNode() : Documents.read(source);
    if (!(read instanceof ObjectNode settings)) {
      throw new BadInputException(source + ": sections such as database or kafka are expected");
    }
    boolean overridden = Environment.override(settings, environment);
    if (settings.isEmpty()) {
      return new Configuration(data, settings);
    }
    try {
      Schemas.validate("config", settings);
      Path beside = source == null ? Path.of("") : source.resolveSibling("");
      Setting.all().forEach(setting -> setting.resolve(settings, beside.toAbsolutePath()));
    } catch (BadInputException e) {
      throw e.in(
          source == null
              ? "the environment"
              : source + (overridden ? ", with the environment" : ""));
    }
    return new Configuration(data, settings);
  }

  public Path data() {
    return data;
  }

  /** Where the embedded broker keeps its log. */
  public Path brokerFolder() {
    return data.resolve("kafka");
  }

  /** A section such as {@code kafka} or {@code http}; a missing node if it is not given. */
  public JsonNode section(String name) {
    return settings.path(name);
  }

  /** The database and the keys. Nothing is opened. */
  public EngineSettings engine() {
    JsonNode keys = section("keys").path("folder");
    return EngineSettings.of(
        database(), keys.isTextual() ? Path.of(keys.asText()) : data.resolve("keys"));
  }

  private StoreLocation database() {
    JsonNode database = section("database");
    return database.isMissingNode()
        ? new StoreLocation.Folder(data)
        : new StoreLocation.Postgres(
            database.path("url").asText(),
            database.path("user").textValue(),
            database.path("password").textValue(),
            database.path("connections").asInt(DEFAULT_CONNECTIONS));
  }

  /** Opens the store for a command that serves no topics, making it if there is none. */
  public Engine open() {
    boolean cluster = section("kafka").has("bootstrapServers");
    Engine engine = Engine.open(cluster ? engine().withBrokerElsewhere() : engine());
    // Serving leaves offsets, so a store without any is a backup from before this broker.
    if (!cluster && Files.isDirectory(brokerFolder()) && engine.offsets().isEmpty()) {
      engine.requireRecovery();
    }
    return engine;
  }

  /** The same, but a mistyped folder is an error, not a new store. */
  public Engine openExisting() {
    if (database() instanceof StoreLocation.Folder folder && !Files.exists(folder.file())) {
      throw new BadInputException(
          "there is no store in " + data + ": name the folder that has one with --data");
    }
    return open();
  }
}
