package org.titrate.design.api;

import org.titrate.design.math.Cutoffs;

/**
 * A bar that one regimen's own counts decide.
 *
 * @param heading what happens, such as "Unsafe"
 * @param regimen the regimen that it is for, or -1 if it is the same for all
 * @param onToxicity whether its events are toxicities; if not, they are patients with no response
 */
public record CountRule(String heading, int regimen, boolean onToxicity, Cutoffs cutoffs) {}
