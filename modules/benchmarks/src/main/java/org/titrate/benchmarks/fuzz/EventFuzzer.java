package org.titrate.benchmarks.fuzz;

import java.util.ArrayList;
import java.util.List;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.event.Event;
import org.titrate.trial.recheck.EventRecheck;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.History;
import org.titrate.trial.view.TrialLog;

/**
 * Any line, put after the events that its version follows, is refused or can be replayed and told.
 */
public final class EventFuzzer {

  private EventFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Event event;
    try {
      event = Event.read(input);
    } catch (BadInputException refused) {
      return;
    }
    TrialLog sample = FuzzSamples.LOG;
    if (event.version() < 1 || event.version() > sample.version()) {
      return;
    }
    List<Event> events = new ArrayList<>(sample.events().subList(0, (int) event.version() - 1));
    if (EventRecheck.fault(Trial.replay(sample.trial(), events), event, () -> "root").isEmpty()) {
      events.add(event);
      TrialLog log = new TrialLog(sample.trial(), events, List.of(), List.of());
      History.of(log, History.Filter.NONE);
      Hindsight.of(log);
    }
  }
}
