package org.titrate.designs.titeboin;

import org.titrate.designs.boin.BoinBoundaries;
import org.titrate.designs.boin.BoinMove;

/**
 * The counts on one dose, with its pending patients' DLTs imputed from their standardised total
 * follow-up time (STFT): their summed follow-up, in DLT windows.
 *
 * <pre>
 * p    = (toxicities + target / 2) / (patients - pending + 1)
 * rate = (toxicities + (pending - STFT) p / (1 - p)) / patients
 * </pre>
 *
 * @param patients everybody treated on the dose, pending or not
 */
record TiteBoinImputation(BoinBoundaries boundaries, int patients, int toxicities, int pending) {
  /** Whether the DLTs already seen call for de-escalation, whatever is pending. */
  boolean alreadyTooToxic() {
    return boundaries.move(patients, toxicities) == BoinMove.DE_ESCALATE;
  }

  /** Whether enrolment must wait, because more than half of the patients are pending. */
  boolean suspends() {
    return 2 * pending > patients && !alreadyTooToxic();
  }

  BoinMove move(double stft) {
    if (alreadyTooToxic()) {
      return BoinMove.DE_ESCALATE;
    }
    double rate = rate(stft);
    if (rate <= boundaries.escalation()) {
      return BoinMove.ESCALATE;
    }
    return rate > boundaries.deescalation() + BoinBoundaries.ROUNDING
            && (double) toxicities / patients >= boundaries.target() - BoinBoundaries.ROUNDING
        ? BoinMove.DE_ESCALATE
        : BoinMove.STAY;
  }

  double rate(double stft) {
    return (toxicities + (pending - stft) * odds()) / patients;
  }

  /** The STFT at which the imputed rate equals a boundary. */
  double stftAt(double boundary) {
    return pending - (patients * boundary - toxicities) / odds();
  }

  private double odds() {
    double p = (toxicities + boundaries.target() / 2) / (patients - pending + 1);
    return p / (1 - p);
  }
}
