package org.titrate.simulation;

import org.titrate.formats.json.LabelledEnum;

/** How the gaps between arriving patients vary round their mean. */
public enum ArrivalPattern implements LabelledEnum {
  /** Patients arrive at random, so that the gaps are exponential. */
  POISSON,
  /** The gaps are uniform between none and twice the mean. */
  UNIFORM,
  /** Every gap is the mean. */
  FIXED;

  /** A gap, in means, from a uniform in [0, 1). */
  double gap(double uniform) {
    return switch (this) {
      case POISSON -> -StrictMath.log1p(-uniform);
      case UNIFORM -> 2 * uniform;
      case FIXED -> 1;
    };
  }
}
