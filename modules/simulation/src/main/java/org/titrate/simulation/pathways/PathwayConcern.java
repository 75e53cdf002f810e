package org.titrate.simulation.pathways;

import java.util.Locale;

/**
 * Why a committee might refuse to follow a decision.
 *
 * @param message a phrase whose subject is the design, such as "gives d3 while d2 is untried"
 */
public record PathwayConcern(Kind kind, String message) {
  /** In the order they are listed. */
  public enum Kind {
    /** Three or more toxicities, in over half the patients, on this regimen. */
    TREATS_ON,
    /** The same record on a regimen known to be less toxic. */
    GOES_ABOVE,
    /** The design's own safety constraint bars the regimen. */
    UNSAFE,
    /** Up, straight after a toxicity on a regimen where a third or more have had one. */
    ESCALATES,
    /** A less toxic regimen is untried. */
    SKIPS,
    /** The recommendation is a regimen that nobody received. */
    UNTRIED,
    /** The design's own futility constraint bars the regimen. */
    FUTILE,
    /** A stop with no toxicity seen and some regimen untried. */
    STOPS_EARLY;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
