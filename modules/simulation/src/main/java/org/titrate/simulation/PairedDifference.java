package org.titrate.simulation;

import org.jspecify.annotations.Nullable;

/**
 * One design's {@link OperatingCharacteristics} minus the first design's, with errors from pairing
 * the two on the same virtual patients.
 *
 * @param design the index of the design, 1 or more
 */
public record PairedDifference(
    int design,
    @Nullable Estimate optimal,
    @Nullable Estimate correct,
    Estimate stopped,
    Estimate toxicities,
    Estimate responses,
    Estimate aboveBound,
    Estimate sampleSize,
    @Nullable Estimate durationDays) {}
