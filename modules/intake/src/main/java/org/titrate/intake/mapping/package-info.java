/** Which columns of a table hold the outcomes, and what their codes mean. */
@NullMarked
package org.titrate.intake.mapping;

import org.jspecify.annotations.NullMarked;
