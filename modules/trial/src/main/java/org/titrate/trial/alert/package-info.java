/**
 * Patients who were assigned a regimen that has since been put in doubt. An alert is derived from
 * the trial, as a hold is.
 */
@NullMarked
package org.titrate.trial.alert;

import org.jspecify.annotations.NullMarked;
