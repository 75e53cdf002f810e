/** The one-stage Bayesian continual reassessment method. */
@NullMarked
package org.titrate.designs.crm;

import org.jspecify.annotations.NullMarked;
