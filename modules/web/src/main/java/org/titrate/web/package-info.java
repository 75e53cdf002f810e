/**
 * Pages for the committee, the sites and the auditor, and an HTTP API for programs. Every user is
 * known by name.
 */
@NullMarked
package org.titrate.web;

import org.jspecify.annotations.NullMarked;
