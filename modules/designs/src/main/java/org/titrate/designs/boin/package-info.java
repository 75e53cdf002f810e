/**
 * The Bayesian optimal interval design, with the backfill of Zhao, Yuan, Korn and Freidlin (2024).
 */
@NullMarked
package org.titrate.designs.boin;

import org.jspecify.annotations.NullMarked;
