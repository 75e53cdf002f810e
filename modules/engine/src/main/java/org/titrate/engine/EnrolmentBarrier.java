package org.titrate.engine;

import java.util.List;

/** Keeps an enrolment from overtaking a toxicity that is still waiting on a site's topic. */
@FunctionalInterface
public interface EnrolmentBarrier {
  /**
   * Returns once everything now on these sites' topics has been handled, by whichever engine, or
   * throws {@code UnavailableException}. Runs on the sender's thread, with no lock held.
   */
  void await(String trial, List<String> sites);
}
