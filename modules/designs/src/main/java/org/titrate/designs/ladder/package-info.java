/** What the designs for rising doses of one drug share. */
@NullMarked
package org.titrate.designs.ladder;

import org.jspecify.annotations.NullMarked;
