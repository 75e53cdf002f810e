/** Reads scenarios from JSON, YAML, CSV and workbooks. */
@NullMarked
package org.titrate.simulation.scenario;

import org.jspecify.annotations.NullMarked;
