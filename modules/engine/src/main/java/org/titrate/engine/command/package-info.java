/**
 * A batch of submissions, from bytes to replies: repeats get their first reply, refusals are kept,
 * and the rest go to the aggregate.
 */
@NullMarked
package org.titrate.engine.command;

import org.jspecify.annotations.NullMarked;
