package org.titrate.trial.alert;

/**
 * A patient, perhaps not yet dosed, whose regimen has been put in doubt since it was assigned.
 *
 * @param cause {@code death}, a safety bar, {@code withdrawn}, {@code design-stop}, {@code
 *     suspended} or {@code closed}
 */
public record Alert(String site, String patient, String regimen, String cause, String message) {}
