/** Signing in with a password or through an OpenID provider, and confirming who is signing. */
@NullMarked
package org.titrate.web.signin;

import org.jspecify.annotations.NullMarked;
