package org.titrate.engine;

import java.util.List;

/** The way out to a broker. */
@FunctionalInterface
public interface Publisher {
  /**
   * Returns once the broker has acknowledged all of these, or throws. The engine gives events in
   * one call and all else in the next, so no checkpoint leaves before the events that it covers.
   */
  void send(List<OutgoingMessage> messages);
}
