/** Reads a table's rows, and gathers them by patient and outcome. */
@NullMarked
package org.titrate.intake.rows;

import org.jspecify.annotations.NullMarked;
