/** {@code titrate mail}. */
@NullMarked
package org.titrate.cli.mail;

import org.jspecify.annotations.NullMarked;
