/** Dates as people and programs write them in tables. */
@NullMarked
package org.titrate.intake.date;

import org.jspecify.annotations.NullMarked;
