package org.titrate.trial.command;

import org.titrate.design.Outcome;
import org.titrate.formats.json.LabelledEnum;

/** The two things observed of each patient. */
public enum Endpoint implements LabelledEnum {
  TOXICITY,
  EFFICACY;

  /** An outcome of this endpoint as a clinician says it. */
  public String inWords(Outcome outcome) {
    String event = this == TOXICITY ? "toxicity" : "response";
    return switch (outcome) {
      case YES -> event;
      case NO -> "no " + event;
      case PENDING -> label() + " pending";
      case MISSING -> label() + " missing";
    };
  }
}
