/** Whether a stored event is the one that the rules would have made. */
@NullMarked
package org.titrate.trial.recheck;

import org.jspecify.annotations.NullMarked;
