/**
 * The operator's one file: which database, keys, broker and listener to use. With no file, all is
 * embedded in the data folder. The environment overrides the file, and a secret may live in a file
 * of its own.
 */
@NullMarked
package org.titrate.engine.config;

import org.jspecify.annotations.NullMarked;
