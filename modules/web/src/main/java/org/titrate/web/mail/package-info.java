/** Email to the committee and the sites: what is said, the queue it waits in, and its delivery. */
@NullMarked
package org.titrate.web.mail;

import org.jspecify.annotations.NullMarked;
