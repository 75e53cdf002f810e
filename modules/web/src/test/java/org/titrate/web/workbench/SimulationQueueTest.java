package org.titrate.web.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.titrate.design.api.DesignKinds;
import org.titrate.simulation.Scenario;
import org.titrate.trial.protocol.Protocol;

class SimulationQueueTest {
  private static final Protocol SLOW =
      Protocol.of(StartingProtocol.of(DesignKinds.of("efftox"), "SLOW", 3));
  private static final Scenario MILD =
      new Scenario("mild", List.of(0.05, 0.1, 0.2), List.of(0.5, 0.6, 0.7), 2, List.of());

  @Test
  void runsOneAtATimeAndRefusesPastItsLimits() {
    try (SimulationQueue queue = new SimulationQueue(SimulationLimits.MAX_TIME)) {
      SimulationRun first = queue.start(draft("a", "ann"), endless());
      assertThatThrownBy(() -> queue.start(draft("b", "ann"), endless()))
          .hasMessageContaining("one run at a time");
      List<SimulationRun> waiting =
          Stream.of("bob", "cy", "di")
              .map(name -> queue.start(draft(name, name), endless()))
              .toList();
      assertThatThrownBy(() -> queue.start(draft("e", "ed"), endless()))
          .hasMessageContaining("4 simulations running or waiting");
      await().until(() -> first.done() > 1);
      assertThat(waiting).allMatch(run -> run.done() == 0);

      waiting.get(0).cancel();
      first.cancel();
      await().until(() -> waiting.get(1).done() > 0);
      assertThat(first.stopped()).isEqualTo("The run was cancelled.");
      assertThat(waiting.get(0).done()).isZero();
      assertThat(waiting.get(2).done()).isZero();
    }
  }

  @Test
  void stopsARunAtTheTimeLimit() {
    try (SimulationQueue queue = new SimulationQueue(Duration.ZERO)) {
      SimulationRun run = queue.start(draft("a", "ann"), endless());
      await().until(() -> !run.isActive());
      assertThat(run.stopped()).startsWith("The run was stopped at the limit");
      assertThat(run.done()).isOne();
    }
  }

  private static SimulationJob endless() {
    return SimulationJob.simulation(
        List.of(SLOW), List.of(MILD), new SimulationForm(Map.of("trials", "2,000,000")));
  }

  private static DesignDraft draft(String id, String owner) {
    return new DesignDraft(
        id, owner, Instant.EPOCH, ProtocolForm.answers(SLOW.json()), Map.of(), Map.of());
  }
}
