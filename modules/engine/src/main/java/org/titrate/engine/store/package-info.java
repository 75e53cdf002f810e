/**
 * The engine's tables: each trial's log and its sealed head, rejected records, unread reports and
 * topic offsets.
 */
@NullMarked
package org.titrate.engine.store;

import org.jspecify.annotations.NullMarked;
