package org.titrate.design.api;

import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A design's trade-off over the efficacy-toxicity plane.
 *
 * @param tradeOff of a toxicity and an efficacy, each in (0, 1): 0 at the target, and rising from
 *     it
 * @param safetyThreshold the highest acceptable toxicity, if the design has one
 * @param futilityThreshold the lowest useful efficacy, if the design has one
 */
public record Contour(
    double targetToxicity,
    double targetEfficacy,
    DoubleBinaryOperator tradeOff,
    @Nullable Double safetyThreshold,
    @Nullable Double futilityThreshold) {}
