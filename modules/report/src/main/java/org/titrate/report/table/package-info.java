/**
 * The one table model. A table holds plain text, and is rendered for a terminal by {@link
 * org.titrate.report.table.TextPage}, as CSV by {@link org.titrate.report.table.CsvTable}, and as
 * HTML by {@code ReportTemplates.table}. Each renderer escapes users' text for its own medium.
 */
@NullMarked
package org.titrate.report.table;

import org.jspecify.annotations.NullMarked;
