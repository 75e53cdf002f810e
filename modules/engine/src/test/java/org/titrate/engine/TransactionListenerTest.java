package org.titrate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.titrate.formats.error.UnavailableException;
import org.titrate.trial.event.Event;

class TransactionListenerTest extends EngineFixture {
  private void listen(Engine to) {
    to.database().migrate("test", List.of("CREATE TABLE IF NOT EXISTS told (what VARCHAR);"));
    to.inEachTransaction(
        (sql, change) -> {
          Event event = change.event();
          sql.insertLater("INSERT INTO told VALUES (?)", event != null ? event.type() : "unread");
        });
  }

  private static List<String> told(Engine by) {
    return by.database().read(sql -> sql.texts("SELECT what FROM told"));
  }

  @Test
  void hearsEachNewEventAndUnreadReportOnceAndNoHistory() {
    listen(engine);
    begin("T");
    send(SampleCommands.enrol("T", "e1", 1));
    send(SampleCommands.misdatedToxicity("T", "t", "p1"));
    engine.rebuildProjection();
    assertThat(told(engine)).containsExactlyInAnyOrder("TrialOpened", "CohortEnrolled", "unread");

    Engine restored = open(emptyStore("restored"));
    listen(restored);
    assertThat(restored.restore(engine.log("T"))).isEqualTo(2);
    assertThat(told(restored)).isEmpty();
  }

  @Test
  void anEventIsNotStoredWithoutTheListenersRows() {
    begin("T");
    engine.inEachTransaction((sql, change) -> sql.update("INSERT INTO absent VALUES (1)"));
    assertThatThrownBy(() -> send(SampleCommands.toxicity("T", "t", "p1", true)))
        .isInstanceOf(UnavailableException.class);
    assertThat(engine.log("T").version()).isEqualTo(2);
  }

  @Test
  void aFaultyListenerLosesNoReport() {
    begin("T");
    engine.inEachTransaction(
        (sql, change) -> {
          throw new IllegalStateException("a bug");
        });
    accept(SampleCommands.toxicity("T", "t", "p1", true));
  }
}
