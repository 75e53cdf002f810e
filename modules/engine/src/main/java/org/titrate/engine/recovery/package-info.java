/**
 * Backups and moves of a whole store, and restoring a trial from a bundle or from the event topic.
 */
@NullMarked
package org.titrate.engine.recovery;

import org.jspecify.annotations.NullMarked;
