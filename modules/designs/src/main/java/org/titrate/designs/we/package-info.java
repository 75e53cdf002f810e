/**
 * The weighted-entropy design, {@code kind: we}. Its rules are the released {@link
 * org.titrate.design.Design}; this package reads its keys, describes it and simulates it.
 */
@NullMarked
package org.titrate.designs.we;

import org.jspecify.annotations.NullMarked;
