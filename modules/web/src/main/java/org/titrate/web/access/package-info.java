/**
 * A trial as one user may see it and act on it. Pages and the API both go through here, so a site
 * is shown only its own patients wherever it looks, and the actor on an event is always the
 * signed-in user.
 */
@NullMarked
package org.titrate.web.access;

import org.jspecify.annotations.NullMarked;
