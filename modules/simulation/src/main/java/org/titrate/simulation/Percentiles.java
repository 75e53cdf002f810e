package org.titrate.simulation;

/** The mean and the 10th, 25th, 50th, 75th and 90th percentiles of a quantity, over trials. */
public record Percentiles(
    Estimate mean, Estimate p10, Estimate p25, Estimate median, Estimate p75, Estimate p90) {}
