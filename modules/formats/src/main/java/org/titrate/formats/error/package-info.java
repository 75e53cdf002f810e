/**
 * The three ways a request fails: it cannot be read, it is read and refused, or a service it needs
 * is away. Each message is fit to show to the user as it stands.
 */
@NullMarked
package org.titrate.formats.error;

import org.jspecify.annotations.NullMarked;
