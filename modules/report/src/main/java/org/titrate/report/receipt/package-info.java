/** The receipt for an imported file. */
@NullMarked
package org.titrate.report.receipt;

import org.jspecify.annotations.NullMarked;
