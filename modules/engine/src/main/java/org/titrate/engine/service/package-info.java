/** The implementation of the engine's interface, which puts the other packages together. */
@NullMarked
package org.titrate.engine.service;

import org.jspecify.annotations.NullMarked;
