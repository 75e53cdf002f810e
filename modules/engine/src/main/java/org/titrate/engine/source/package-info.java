/**
 * One way to ask for trials, whether they are in a store, behind a server or in an audit bundle.
 */
@NullMarked
package org.titrate.engine.source;

import org.jspecify.annotations.NullMarked;
