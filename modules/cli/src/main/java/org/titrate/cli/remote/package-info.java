/** The option that names a running engine, and the password prompt. */
@NullMarked
package org.titrate.cli.remote;

import org.jspecify.annotations.NullMarked;
