/** What the command line prints about a trial, in 80 columns. */
@NullMarked
package org.titrate.report.text;

import org.jspecify.annotations.NullMarked;
