package org.titrate.design.api;

/** Whose efficacy outcomes a design uses. */
public enum EfficacyUse {
  /** Nobody's: the design seeks the maximum tolerated dose, and never waits for efficacy. */
  NONE,
  /** Those of the patients who had no toxicity. */
  WITHOUT_TOXICITY,
  /** Everybody's. */
  ALL
}
