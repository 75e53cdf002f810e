/**
 * The cells of an xlsx workbook as a reader sees them. A cell whose stored value is not what the
 * sheet shows or means comes with a {@link org.titrate.formats.xlsx.CellFault}.
 */
@NullMarked
package org.titrate.formats.xlsx;

import org.jspecify.annotations.NullMarked;
