package org.titrate.trial.event;

import org.jspecify.annotations.Nullable;

/**
 * A safety bar, or a stop for safety, that held before an event and not after it.
 *
 * @param bar a bar's label, or {@code design-stop}
 * @param regimen absent for a stop
 */
public record LiftedBar(String bar, @Nullable String regimen) {}
