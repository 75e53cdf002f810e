/**
 * The one reader of JSON and YAML. What a user typed is read exactly or refused with its place and
 * cause: nothing is guessed, and a missing answer is never taken for "no".
 */
@NullMarked
package org.titrate.formats.json;

import org.jspecify.annotations.NullMarked;
