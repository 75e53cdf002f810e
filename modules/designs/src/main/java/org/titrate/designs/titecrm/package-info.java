/**
 * The time-to-event continual reassessment method: CRM with pending patients weighted by their
 * follow-up.
 */
@NullMarked
package org.titrate.designs.titecrm;

import org.jspecify.annotations.NullMarked;
