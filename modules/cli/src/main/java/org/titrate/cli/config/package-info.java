/** The options that name a data folder and a configuration file. */
@NullMarked
package org.titrate.cli.config;

import org.jspecify.annotations.NullMarked;
