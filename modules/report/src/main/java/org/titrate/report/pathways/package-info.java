/** Dose transition pathways as text and CSV. */
@NullMarked
package org.titrate.report.pathways;

import org.jspecify.annotations.NullMarked;
