/**
 * The Axon event handlers that keep the tables beside the log up to date, in the transaction of
 * each event.
 */
@NullMarked
package org.titrate.engine.projection;

import org.jspecify.annotations.NullMarked;
