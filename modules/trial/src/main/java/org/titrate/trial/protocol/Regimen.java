package org.titrate.trial.protocol;

/**
 * One way of treating a patient: a dose, a combination or a schedule.
 *
 * @param label for people; the id, if the protocol gives none
 * @param withdrawn no longer given, though its patients still count; also true of every regimen
 *     above one that is withdrawn for safety
 * @param withdrawnForSafety whether the protocol says so of this very regimen
 */
public record Regimen(String id, String label, boolean withdrawn, boolean withdrawnForSafety) {
  /** For example {@code T1 (10 mg)}, or just the id if there is no label. */
  public String inWords() {
    return label.equals(id) ? id : id + " (" + label + ")";
  }
}
