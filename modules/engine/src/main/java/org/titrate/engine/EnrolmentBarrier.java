package org.titrate.engine;

import java.util.List;
import java.util.Optional;

/** Keeps an enrolment from overtaking a toxicity that is still waiting on a site's topic. */
@FunctionalInterface
public interface EnrolmentBarrier {
  /**
   * Returns once everything now on these sites' topics has been handled, by whichever engine, or
   * throws {@code UnavailableException}. Runs on the sender's thread, with no lock held.
   */
  void await(String trial, List<String> sites);

  /** Why these sites' topics cannot be trusted to show every report, if so. It must not block. */
  default Optional<String> whyUnsafe(List<String> sites) {
    return Optional.empty();
  }
}
