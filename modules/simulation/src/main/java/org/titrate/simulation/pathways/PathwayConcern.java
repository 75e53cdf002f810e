package org.titrate.simulation.pathways;

import org.titrate.formats.json.LabelledEnum;

/**
 * Why a committee might refuse to follow a decision.
 *
 * @param message a phrase whose subject is the design, such as "gives d3 while d2 is untried"
 */
public record PathwayConcern(Kind kind, String message) {
  /** In the order they are listed. */
  public enum Kind implements LabelledEnum {
    /** Three or more toxicities, in over half the patients, on this regimen. */
    TREATS_ON,
    /** The same record on a regimen known to be less toxic. */
    GOES_ABOVE,
    /** An untried regimen, above one on which over half the patients had a toxicity. */
    LEAP,
    /** Up from the latest cohort's regimen, past one that is neither futile nor withdrawn. */
    JUMP,
    /** The design's own safety constraint bars the regimen. */
    UNSAFE,
    /** Up, straight after a toxicity on a regimen where a third or more have had one. */
    ESCALATES,
    /** A less toxic regimen is untried. */
    SKIPS,
    /** The recommendation is a regimen that nobody received. */
    UNTRIED,
    /** The recommendation is a regimen on which nobody responded. */
    NO_RESPONSE,
    /** The design's own futility constraint bars the regimen. */
    FUTILE,
    /** A stop with no toxicity seen and some regimen untried. */
    STOPS_EARLY
  }
}
