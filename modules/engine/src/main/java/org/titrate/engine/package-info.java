/**
 * The interface of the engine, where a trial's commands become its permanent record. Each command
 * is judged once by the trial's rules, on an Axon aggregate; its event, its answer, the trial's new
 * standing and everything to be published are stored in one transaction, and nobody is told until
 * that is on disk.
 */
@NullMarked
package org.titrate.engine;

import org.jspecify.annotations.NullMarked;
