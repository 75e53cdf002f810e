package org.titrate.design;

import java.util.Locale;

/** Why a regimen is not chosen. WE without safeguards yields only the first seven. */
public enum Bar {
  /** Its overdose probability is above its safety limit. */
  UNSAFE,
  /** Its efficacy probability is below its futility limit. */
  FUTILE,
  /** It is known to be more toxic than an unsafe regimen. */
  ABOVE_UNSAFE,
  /** The protocol has withdrawn it. */
  WITHDRAWN,
  /** A regimen known to be less toxic has not been tried. */
  SKIP,
  /** It would go up after toxicity, or down after none. */
  INCOHERENT,
  /** Too few patients received it for it to be recommended. */
  TOO_FEW_PATIENTS,
  /** It, or a less toxic regimen, has had enough toxicities to meet an elimination rule. */
  ELIMINATED,
  /** A less toxic regimen, or in the final decision this one, is over the toxicity ceiling. */
  ABOVE_CEILING,
  /** It has had too few responses to be recommended. */
  INACTIVE,
  /** It is more than one step above the current regimen. */
  STEP;

  /** Returns whether this bar is for the patients' safety. */
  public boolean forSafety() {
    return this == UNSAFE || this == ABOVE_UNSAFE || this == ELIMINATED || this == ABOVE_CEILING;
  }

  /** Returns the name used in JSON and text, such as {@code above-unsafe}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
