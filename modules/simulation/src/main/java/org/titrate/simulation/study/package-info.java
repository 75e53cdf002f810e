/** A simulation study of one protocol or several, and its results as JSON. */
@NullMarked
package org.titrate.simulation.study;

import org.jspecify.annotations.NullMarked;
