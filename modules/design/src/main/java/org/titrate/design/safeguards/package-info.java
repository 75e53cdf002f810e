/**
 * Hard rules laid over any design: a starting dose, one step at a time, elimination, a toxicity
 * ceiling, a least response rate and early completion. {@link
 * org.titrate.design.safeguards.SafeguardedDesign} applies them, and is the only way in which the
 * rest of the product asks a design anything.
 */
@NullMarked
package org.titrate.design.safeguards;

import org.jspecify.annotations.NullMarked;
