/** Checks of a configuration against the machine and the database. They change nothing. */
@NullMarked
package org.titrate.engine.doctor;

import org.jspecify.annotations.NullMarked;
