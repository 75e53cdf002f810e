package org.titrate.designs.boin;

/** What a dose's outcomes say the next cohort should do. */
public enum BoinMove {
  ESCALATE,
  STAY,
  DE_ESCALATE
}
