/** What only {@code titrate demo} adds to the pages: the role switch and the practice guide. */
@NullMarked
package org.titrate.web.demo;

import org.jspecify.annotations.NullMarked;
