package org.titrate.engine;

/**
 * Figures for monitoring. The first five describe the store; the rest, this engine since its start.
 *
 * @param overdueToxicities patients whose toxicity outcome is overdue
 * @param rejected rejected records that nobody has dealt with
 * @param unpublished messages in the outbox, and notices
 * @param conflicts transactions tried again because another engine got there first
 */
public record EngineMetrics(
    long trials,
    long damagedTrials,
    long overdueToxicities,
    long rejected,
    long unpublished,
    long accepted,
    long duplicates,
    long refused,
    long conflicts) {}
