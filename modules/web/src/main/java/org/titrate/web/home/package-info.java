/** Each user's home page: what needs them, and the list of their trials. */
@NullMarked
package org.titrate.web.home;

import org.jspecify.annotations.NullMarked;
