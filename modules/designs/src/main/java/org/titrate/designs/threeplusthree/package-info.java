/** The 3+3 design, with or without de-escalation. */
@NullMarked
package org.titrate.designs.threeplusthree;

import org.jspecify.annotations.NullMarked;
