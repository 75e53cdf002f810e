/**
 * Text at the edges. People save files in whatever encoding their editor chose, and what they typed
 * is later shown in terminals, logs and spreadsheets. Here it is read without a silent mistake and
 * written so that it stays text.
 */
@NullMarked
package org.titrate.formats.text;

import org.jspecify.annotations.NullMarked;
