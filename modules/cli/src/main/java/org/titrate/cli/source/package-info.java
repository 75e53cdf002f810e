/**
 * The options that say where a subcommand finds its trials (a store, a server or a bundle), and at
 * which cut.
 */
@NullMarked
package org.titrate.cli.source;

import org.jspecify.annotations.NullMarked;
