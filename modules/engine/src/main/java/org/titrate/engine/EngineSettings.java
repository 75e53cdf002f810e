package org.titrate.engine;

import java.nio.file.Path;
import java.time.Clock;
import org.titrate.engine.sql.StoreLocation;

/**
 * How an engine is opened.
 *
 * @param keys the folder of the engine's secret and signing keys
 * @param simulated whether trials opened here are marked as simulated
 */
public record EngineSettings(
    StoreLocation database, Path keys, Clock clock, boolean simulated, Broker broker) {

  /** Where there is a broker, a checkpoint covers only the events that it has been given. */
  public enum Broker {
    NONE,
    /** This process reads the topics and calls {@link Engine#publish}. */
    HERE,
    /** Other engines do. This one cannot see what waits on the topics, so it takes no commands. */
    ELSEWHERE
  }

  /** An H2 file and its keys in one folder. */
  public static EngineSettings in(Path data) {
    return of(new StoreLocation.Folder(data), data.resolve("keys"));
  }

  public static EngineSettings of(StoreLocation database, Path keys) {
    return new EngineSettings(database, keys, Clock.systemUTC(), false, Broker.NONE);
  }

  /** A clock that is not the real one is only for trials that say they are simulated. */
  public EngineSettings simulatedBy(Clock simulatedClock) {
    return new EngineSettings(database, keys, simulatedClock, true, broker);
  }

  public EngineSettings withBroker() {
    return new EngineSettings(database, keys, clock, simulated, Broker.HERE);
  }

  public EngineSettings withBrokerElsewhere() {
    return new EngineSettings(database, keys, clock, simulated, Broker.ELSEWHERE);
  }
}
