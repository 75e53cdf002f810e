package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.titrate.formats.json.Documents;
import org.titrate.web.TestClient.Answer;
import org.titrate.web.http.Route;

/** The published description of the API, to which real requests and answers are held. */
final class OpenApi {
  static final JsonNode DOCUMENT =
      Documents.read(ServerFixture.ROOT.resolve("schemas/openapi.json"));

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Map<JsonNode, Schema> COMPILED = new HashMap<>();

  private OpenApi() {}

  static boolean covers(Route route) {
    return route.path().matches("/api/.*|/health|/ready|/metrics");
  }

  static JsonNode operation(Route route) {
    return DOCUMENT
        .path("paths")
        .path(route.path())
        .path(route.method().name().toLowerCase(Locale.ROOT));
  }

  static void check(Route route, Answer answer) {
    JsonNode response =
        answer.status() < 300
            ? operation(route).path("responses").path(Integer.toString(answer.status()))
            : DOCUMENT.at("/components/responses/Problem");
    assertThat(response.isObject()).as("%s may answer %d", route, answer.status()).isTrue();
    if (answer.status() != 204) {
      String type = answer.header("Content-Type").replaceAll(";.*", "");
      JsonNode schema = response.path("content").path(type).path("schema");
      assertThat(schema.isObject()).as("%s may answer in %s", route, type).isTrue();
      if (type.endsWith("json")) {
        check(route, schema, answer.json());
      }
    }
  }

  static void checkRequest(Route route, JsonNode body) {
    check(route, operation(route).at("/requestBody/content/application~1json/schema"), body);
  }

  private static void check(Route route, JsonNode schema, JsonNode json) {
    assertThat(COMPILED.computeIfAbsent(schema, OpenApi::compile).validate(json))
        .as("%s", route)
        .isEmpty();
  }

  private static Schema compile(JsonNode schema) {
    ObjectNode whole = schema.deepCopy();
    whole.set("components", DOCUMENT.get("components"));
    String beside = "classpath:org/titrate/schemas/answer-" + COMPILED.size() + ".json";
    return REGISTRY.getSchema(SchemaLocation.of(beside), whole);
  }
}
