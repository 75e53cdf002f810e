/** The time-to-event BOIN design of Yuan, Lin, Li, Nie and Warren (2018). */
@NullMarked
package org.titrate.designs.titeboin;

import org.jspecify.annotations.NullMarked;
