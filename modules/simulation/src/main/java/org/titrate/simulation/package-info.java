/**
 * Virtual trials, from which a statistician learns how a design behaves before anyone is treated.
 *
 * <p>A {@link org.titrate.simulation.Scenario} says what is true of each regimen. The {@link
 * org.titrate.simulation.Simulator} draws virtual patients, lets each {@link
 * org.titrate.design.safeguards.SafeguardedDesign} treat the same ones, and reports operating
 * characteristics with their Monte Carlo errors.
 */
@NullMarked
package org.titrate.simulation;

import org.jspecify.annotations.NullMarked;
