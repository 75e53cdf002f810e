/**
 * A client of the HTTP API: the same jobs as on a data folder, under the name and roles of a
 * token's user.
 */
@NullMarked
package org.titrate.web.client;

import org.jspecify.annotations.NullMarked;
