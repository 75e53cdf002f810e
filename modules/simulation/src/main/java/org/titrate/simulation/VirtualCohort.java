package org.titrate.simulation;

/** One cohort of a virtual trial, with its eventual outcomes. The object is reused. */
final class VirtualCohort {
  final int size;

  /** Over all the trials run, how often this cohort got each regimen. */
  final long[] allocation;

  int regimen;
  int toxicities;
  int responses;
  int responsesWithToxicity;

  /** The efficacy outcomes that will be known and count for the design. */
  int efficacyKnown;

  /** The responses among those. */
  int observedResponses;

  VirtualCohort(int size, long[] allocation) {
    this.size = size;
    this.allocation = allocation;
  }
}
