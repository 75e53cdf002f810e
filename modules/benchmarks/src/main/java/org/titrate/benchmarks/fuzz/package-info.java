/**
 * Jazzer targets for the parsers that read what users send. Each may refuse its input with the
 * exception that its callers expect; anything else that it throws is a finding.
 *
 * <p>With {@code com.code-intelligence:jazzer} and this module on the class path, from the root of
 * the checkout, and with a few valid inputs in the folder {@code SEEDS}:
 *
 * <pre>
 * java com.code_intelligence.jazzer.Jazzer --target_class=org.titrate.benchmarks.fuzz.NoteFuzzer \
 *     '--instrumentation_includes=org.titrate.**' -max_total_time=120 SEEDS
 * </pre>
 */
@NullMarked
package org.titrate.benchmarks.fuzz;

import org.jspecify.annotations.NullMarked;
