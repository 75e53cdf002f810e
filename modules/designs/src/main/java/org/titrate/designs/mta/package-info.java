/** The design of Riviere and others for molecularly targeted agents, {@code kind: mta}. */
@NullMarked
package org.titrate.designs.mta;

import org.jspecify.annotations.NullMarked;
