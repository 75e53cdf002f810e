package org.titrate.simulation.paper;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.Resources;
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
    return Json.parse(Resources.text(PaperData.class, name));
  }
}
