package org.titrate.trial.state;

import org.titrate.formats.json.LabelledEnum;

/** Whether a trial enrols. Outcomes and corrections are taken in every state. */
public enum TrialState implements LabelledEnum {
  OPEN,
  SUSPENDED,
  CLOSED
}
