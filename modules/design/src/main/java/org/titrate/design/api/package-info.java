/**
 * The interface that every dose-finding design implements, and the values that cross it.
 *
 * <p>A {@link org.titrate.design.api.DesignKind} reads a protocol's keys and makes a {@link
 * org.titrate.design.api.DoseFindingDesign}. Nothing calls that directly: the live trial, the
 * verifier, pathways and the simulator all go through the wrapper that applies the safeguards.
 *
 * <p>Regimens are 0-based indices in listed order, and -1 is no regimen. A set of regimens is the
 * bits of a {@code long}; see {@link org.titrate.design.math.RegimenSets}. Unlike {@code
 * org.titrate.design}, this package may change between releases.
 */
@NullMarked
package org.titrate.design.api;

import org.jspecify.annotations.NullMarked;
