/** A trial as an Axon aggregate, and the command bus, repository and event store round it. */
@NullMarked
package org.titrate.engine.aggregate;

import org.jspecify.annotations.NullMarked;
