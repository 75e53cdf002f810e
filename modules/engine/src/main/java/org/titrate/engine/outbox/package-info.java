/**
 * Messages for the broker, stored with the change that caused them and removed once they are
 * published.
 */
@NullMarked
package org.titrate.engine.outbox;

import org.jspecify.annotations.NullMarked;
