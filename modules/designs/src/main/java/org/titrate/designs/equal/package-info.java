/** Equal allocation, {@code kind: equal}: a yardstick for simulations. */
@NullMarked
package org.titrate.designs.equal;

import org.jspecify.annotations.NullMarked;
