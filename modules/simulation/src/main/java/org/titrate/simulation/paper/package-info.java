/** The tables of Mozgunov and Jaki (2019), computed again beside the printed figures. */
@NullMarked
package org.titrate.simulation.paper;

import org.jspecify.annotations.NullMarked;
