/**
 * A trial's status as sentences and tables. The terminal, the trial pages and the meeting report
 * all lay out these same parts, so that they cannot disagree.
 */
@NullMarked
package org.titrate.report.status;

import org.jspecify.annotations.NullMarked;
