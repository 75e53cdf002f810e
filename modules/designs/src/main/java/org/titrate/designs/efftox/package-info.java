/** The EffTox design of Thall and Cook (2004). */
@NullMarked
package org.titrate.designs.efftox;

import org.jspecify.annotations.NullMarked;
