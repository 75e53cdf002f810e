/** What to tell a statistician about a protocol before a trial opens under it. */
@NullMarked
package org.titrate.simulation.check;

import org.jspecify.annotations.NullMarked;
