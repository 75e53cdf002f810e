/** A protocol read back: its description, warnings and decision tables. */
@NullMarked
package org.titrate.report.protocol;

import org.jspecify.annotations.NullMarked;
