/** The design workbench: a statistician's drafts, their forms, and simulations of them. */
@NullMarked
package org.titrate.web.workbench;

import org.jspecify.annotations.NullMarked;
