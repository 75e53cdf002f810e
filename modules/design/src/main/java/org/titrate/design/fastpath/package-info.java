/** How a design runs simulated trials without explaining each decision. */
@NullMarked
package org.titrate.design.fastpath;

import org.jspecify.annotations.NullMarked;
