package org.titrate.simulation;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.design.fastpath.StopReason;

/**
 * How one design behaves in one scenario. Shares are in percent of trials; the rest are means.
 *
 * @param selected the share that selected each regimen
 * @param stopped the share that selected none, whether they stopped early or not
 * @param stops that share by reason, with every reason in order
 * @param optimal the share that selected the optimal regimen; null if the scenario names none
 * @param correct the share that selected a correct regimen; null if the scenario names none
 * @param patients patients given each regimen
 * @param toxicities patients with a toxicity
 * @param responses patients who would respond, those with a toxicity too
 * @param observedResponses the responses that the design gets to see
 * @param aboveBound patients given a regimen whose true toxicity is above the bound
 * @param leaps the share that gave an untried regimen above one on which more than half had a
 *     toxicity
 * @param selectedAboveBound the share that selected a regimen whose true toxicity is above the
 *     bound
 * @param sampleSize patients treated
 * @param durationDays days from first enrolment to last decision; null without a calendar
 * @param allocation for each of the first 500 cohorts, the share that gave it each regimen; what a
 *     row lacks of 100 had stopped
 */
public record OperatingCharacteristics(
    List<Estimate> selected,
    Estimate stopped,
    Map<StopReason, Estimate> stops,
    @Nullable Estimate optimal,
    @Nullable Estimate correct,
    List<Estimate> patients,
    Estimate toxicities,
    Estimate responses,
    Estimate observedResponses,
    Estimate aboveBound,
    Estimate leaps,
    Estimate selectedAboveBound,
    Percentiles sampleSize,
    @Nullable Percentiles durationDays,
    List<List<Double>> allocation) {}
