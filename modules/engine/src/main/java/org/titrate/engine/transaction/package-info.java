/**
 * The one writer. It loads trials, lets a batch change them in memory, and stores the result unless
 * another engine got there first.
 */
@NullMarked
package org.titrate.engine.transaction;

import org.jspecify.annotations.NullMarked;
