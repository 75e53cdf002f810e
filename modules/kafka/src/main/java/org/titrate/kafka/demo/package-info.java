/** A simulated trial whose centre and sites talk to the engine only through its topics. */
@NullMarked
package org.titrate.kafka.demo;

import org.jspecify.annotations.NullMarked;
