/** BOIN12 of Lin, Zhou, Yan, Li and Yuan (2020), {@code kind: boin12}. */
@NullMarked
package org.titrate.designs.boin12;

import org.jspecify.annotations.NullMarked;
