package org.titrate.simulation;

/**
 * Random numbers by address rather than in sequence: SplitMix64 (Steele, Lea and Flood, 2014) read
 * at any position. A patient is thus the same whichever thread or design meets them, which a
 * library's sequential generator cannot promise.
 */
final class IndexedRandom {
  // A trial's independent streams; 0 holds the patients' outcomes.
  static final int MISSING = 1;
  static final int EARLY = 2;
  static final int ARRIVAL = 3;
  static final int DESIGN = 4;
  static final int ARRIVAL_BETWEEN_COHORTS = 5;

  /** How far the state moves from one position to the next. */
  static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private IndexedRandom() {}

  /** Returns the key of a scenario's trials, which neither its name nor its neighbours affect. */
  static long key(long seed, long[] toxicity, long[] efficacy) {
    long key = at(seed, 0);
    for (int i = 0; i < toxicity.length; i++) {
      key = at(at(key, toxicity[i]), efficacy[i]);
    }
    return key;
  }

  static long at(long key, long position) {
    return mix(state(key, position));
  }

  static long state(long key, long position) {
    return key + (position + 1) * GOLDEN_GAMMA;
  }

  static long mix(long state) {
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Returns a uniform in [0, 1). */
  static double uniform(long key, int stream, int index) {
    return (at(key, ((long) stream << 32) + index) >>> 11) * 0x1p-53;
  }
}
