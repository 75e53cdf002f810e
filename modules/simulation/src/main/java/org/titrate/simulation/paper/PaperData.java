package org.titrate.simulation.paper;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.titrate.formats.json.Json;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.scenario.ScenarioFile;
import org.titrate.trial.protocol.Protocol;

/** The paper's protocols, scenarios and printed figures, which ship inside the jar. */
public final class PaperData {
  private PaperData() {}

  /** Returns one of docs/examples/protocols, such as {@code single-agent-we}. */
  public static Protocol protocol(String name) {
    return Protocol.of(resource("protocols/" + name + ".json"));
  }

  /** Returns scenarios 1 to 14. */
  public static List<Scenario> scenarios() {
    return ScenarioFile.of(resource("scenarios.json"));
  }

  public static List<Scenario> illustrationScenario() {
    return ScenarioFile.of(resource("illustration-scenario.json"));
  }

  /** Returns what the paper prints under a key of published.json. */
  static JsonNode printed(String key) {
    return resource("published.json").required(key);
  }

  private static JsonNode resource(String name) {
    try (InputStream in = Objects.requireNonNull(PaperData.class.getResourceAsStream(name), name)) {
      return Json.parse(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
