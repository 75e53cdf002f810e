/** The design of Wages and Tait (2015), {@code kind: wt}. */
@NullMarked
package org.titrate.designs.wt;

import org.jspecify.annotations.NullMarked;
