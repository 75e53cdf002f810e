/** Compares a patient's rows with the record, and writes the commands. */
@NullMarked
package org.titrate.intake.plan;

import org.jspecify.annotations.NullMarked;
