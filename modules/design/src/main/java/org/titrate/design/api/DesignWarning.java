package org.titrate.design.api;

/**
 * A setting that is valid, but that a team should think about again.
 *
 * @param message whole sentences
 * @param key the protocol key that is its remedy, such as {@code safeguards.finalMinPatients}; a
 *     warning is dropped if that is a safeguard which the protocol already has
 * @param value a value for that key, in YAML; empty if only the team can choose one
 */
public record DesignWarning(String message, String key, String value) {}
