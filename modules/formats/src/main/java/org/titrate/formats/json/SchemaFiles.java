package org.titrate.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.regex.RegularExpression;
import com.networknt.schema.serialization.NodeReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The schemas on the class path, each read and compiled once. Nothing is ever fetched. */
final class SchemaFiles {
  private static final String FOLDER = "org/titrate/schemas/";
  private static final Map<String, Schema> COMPILED = new ConcurrentHashMap<>();
  private static final Map<String, JsonNode> TREES = new ConcurrentHashMap<>();
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          registry ->
              registry
                  .nodeReader(new StrictReader())
                  .schemas(SchemaFiles::text)
                  .schemaRegistryConfig(
                      SchemaRegistryConfig.builder()
                          .regularExpressionFactory(SchemaFiles::expression)
                          .build()));

  private SchemaFiles() {}

  static Schema compiled(String name) {
    return COMPILED.computeIfAbsent(name, SchemaFiles::compile);
  }

  // The registry's own caches are filled as it compiles, so one schema at a time.
  private static synchronized Schema compile(String name) {
    int hash = name.indexOf('#');
    String file = hash < 0 ? name + ".schema.json" : name.replace("#", ".schema.json#");
    return REGISTRY.getSchema(SchemaLocation.of("classpath:" + FOLDER + file));
  }

  /** The whole file at an address, of which only the last segment counts. */
  static JsonNode tree(String address) {
    return TREES.computeIfAbsent(address, key -> Json.parse(text(key)));
  }

  private static String text(String address) {
    String file =
        address.substring(Math.max(address.lastIndexOf('/'), address.lastIndexOf(':')) + 1);
    try (InputStream in = SchemaFiles.class.getResourceAsStream("/" + FOLDER + file)) {
      if (in == null) {
        throw new IllegalArgumentException("no schema " + address + " in this build");
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In Java, but not in JSON Schema, a final {@code $} lets a line break through. */
  private static RegularExpression expression(String regex) {
    boolean anchored = regex.endsWith("$") && !regex.endsWith("\\$");
    Pattern pattern = Pattern.compile(anchored ? regex + "\\z" : regex);
    return value -> pattern.matcher(value).find();
  }

  /** Spares the validator from starting a mapper of its own. */
  private static final class StrictReader implements NodeReader {
    @Override
    public JsonNode readTree(String content, InputFormat format) {
      return Json.parse(content);
    }

    @Override
    public JsonNode readTree(InputStream content, InputFormat format) throws IOException {
      return Json.parse(content.readAllBytes());
    }
  }
}
