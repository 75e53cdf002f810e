/**
 * Tables as people hand them in: delimited text, workbooks, Dataset-JSON and SAS transport files.
 * Each becomes a header and numbered rows of text. Nothing here knows what the columns mean, and no
 * text is turned into a number, so {@code 007} stays {@code 007}.
 */
@NullMarked
package org.titrate.formats.table;

import org.jspecify.annotations.NullMarked;
