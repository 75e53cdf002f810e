package org.titrate.trial.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;

/** The published schema is one file, for editors; its last part is each design's own schema. */
class ProtocolSchemaTest {
  private static final Path ROOT = Path.of(System.getProperty("titrate.root"));
  private static final String DESIGN = "    \"design\": {\n";

  @Test
  void thePublishedSchemaHoldsEveryDesignsOwn() throws IOException {
    String published =
        Files.readString(ROOT.resolve("schemas/protocol.schema.json")).replace("\r", "");
    List<String> cases = new ArrayList<>();
    for (DesignKind kind : DesignKinds.all()) {
      try (InputStream in = kind.getClass().getResourceAsStream(kind.kind() + ".schema.json")) {
        cases.add(
            """
            {
              "if": {"required": ["kind"], "properties": {"kind": {"const": "%s"}}},
              "then": %s
            }"""
                .formatted(kind.kind(), new String(in.readAllBytes(), UTF_8).indent(2).strip()));
      }
    }
    String wanted =
        published.substring(0, published.indexOf(DESIGN) + DESIGN.length())
            + """
                  "type": "object",
                  "required": ["kind"],
                  "properties": {"kind": {"enum": [%s]}},
                  "allOf": [
            %s      ]
                }
              }
            }
            """
                .formatted(
                    DesignKinds.all().stream()
                        .map(kind -> '"' + kind.kind() + '"')
                        .collect(joining(", ")),
                    String.join(",\n", cases).indent(8));
    Path copy = ROOT.resolve("modules/trial/target/protocol.schema.json");
    Files.createDirectories(copy.getParent());
    Files.writeString(copy, wanted);
    assertThat(published.equals(wanted))
        .as("schemas/protocol.schema.json is out of date; copy %s over it", copy)
        .isTrue();
  }

  @Test
  void everyKeyOfEveryDesignHasATitleAndALineOfHelp() {
    for (DesignKind kind : DesignKinds.all()) {
      JsonNode schema = ProtocolDesign.schema(kind);
      assertThat(schema.findValues("$ref")).as(kind.kind()).isEmpty();
      assertThat(schema.path("title").asText()).isEqualTo(kind.title());
      assertDescribed(kind.kind(), schema);
    }
  }

  private static void assertDescribed(String path, JsonNode schema) {
    assertThat(schema.path("title").asText()).as(path).isNotBlank();
    assertThat(schema.path("description").asText()).as(path).endsWith(".");
    for (var key : schema.path("properties").properties()) {
      if (!key.getKey().equals("kind")) {
        assertDescribed(path + "." + key.getKey(), key.getValue());
      }
    }
  }
}
