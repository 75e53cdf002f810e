/** What became of each row of a file. */
@NullMarked
package org.titrate.intake.receipt;

import org.jspecify.annotations.NullMarked;
