package org.titrate.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.trial.protocol.Protocol;

class ExplainedPathTest {
  /** These two draw as a live trial does, so whole trials must be the same, not only allowed. */
  @ParameterizedTest
  @ValueSource(strings = {"we", "boin12"})
  void aDesignWithoutAFastPathWouldGiveTheSameTrials(String kind) {
    RandomProtocols random = new RandomProtocols(4);
    for (int number = 0; number < 150; number++) {
      ObjectNode json = (ObjectNode) random.protocol(DesignKinds.of(kind)).json();
      if (kind.equals("we") && number % 3 == 0) {
        json.withObjectProperty("design").put("allocation", "randomised");
      }
      SafeguardedDesign design = Protocol.of(json).trialDesign();
      SimulationSettings settings =
          new SimulationSettings(1, 7, 0, 1, 0, 0.1, 0.35, 0.2, null)
              .withEarlyNoResponse(number % 4 == 0 ? 0.5 : 0);
      if (number % 2 == 0) {
        settings = settings.withCalendar(new SimulationSettings.Calendar(1, 21, 60));
      }
      Scenario scenario = random.scenario(design.regimens().size());
      VirtualTrial fast = Simulator.single(design, scenario, settings, number, null);
      VirtualTrial explained = new VirtualTrial(design, fast.patients(), settings, null);
      explained.run(new ExplainedPath(design));
      assertThat(allocations(explained)).as("%s", json).isEqualTo(allocations(fast));
      assertThat(explained.selected()).as("%s", json).isEqualTo(fast.selected());
    }
  }

  private static List<Integer> allocations(VirtualTrial trial) {
    return IntStream.range(0, trial.cohorts()).mapToObj(trial::regimen).toList();
  }
}
