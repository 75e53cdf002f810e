package org.titrate.engine.aggregate;

import java.util.concurrent.atomic.AtomicLong;
import org.axonframework.common.IdentifierFactory;

/**
 * Numbers Axon's messages, which never leave this process. Axon would draw several secure random
 * UUIDs for each command. Named in {@code META-INF/services}.
 */
public final class MessageIdSequence extends IdentifierFactory {
  private final AtomicLong last = new AtomicLong();

  @Override
  public String generateIdentifier() {
    return Long.toString(last.incrementAndGet());
  }
}
