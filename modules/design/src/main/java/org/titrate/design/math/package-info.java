/** Arithmetic that the designs share. Every result has the same bits on every JVM. */
@NullMarked
package org.titrate.design.math;

import org.jspecify.annotations.NullMarked;
