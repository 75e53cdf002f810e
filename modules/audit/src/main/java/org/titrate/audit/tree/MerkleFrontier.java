package org.titrate.audit.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that must be kept of a tree to add to it and to give its root, each in O(log n): the roots of
 * its perfect subtrees, largest first, one for each set bit of its size. Immutable, so an append
 * that is rolled back leaves nothing to undo.
 */
public final class MerkleFrontier {
  public static final MerkleFrontier EMPTY = new MerkleFrontier(0, new Hash[0]);

  private final long size;
  private final Hash[] peaks;

  private MerkleFrontier(long size, Hash[] peaks) {
    this.size = size;
    this.peaks = peaks;
  }

  /** The tree with one more leaf: an event's stored bytes, without a newline. */
  public MerkleFrontier append(byte[] event) {
    return append(Hash.leaf(event));
  }

  /** The tree with one more leaf, given by its {@link Hash#leaf} hash. */
  public MerkleFrontier append(Hash leaf) {
    int kept = peaks.length;
    Hash merged = leaf;
    for (long carry = size; (carry & 1) == 1; carry >>= 1) {
      merged = Hash.node(peaks[--kept], merged);
    }
    Hash[] grown = Arrays.copyOf(peaks, kept + 1);
    grown[kept] = merged;
    return new MerkleFrontier(size + 1, grown);
  }

  /** The number of leaves, which is the trial's version. */
  public long size() {
    return size;
  }

  public Hash root() {
    if (size == 0) {
      return Hash.EMPTY;
    }
    Hash root = peaks[peaks.length - 1];
    for (int i = peaks.length - 2; i >= 0; i--) {
      root = Hash.node(peaks[i], root);
    }
    return root;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MerkleFrontier tree
        && size == tree.size
        && Arrays.equals(peaks, tree.peaks);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(peaks);
  }

  @Override
  public String toString() {
    return size + " leaves, root " + root();
  }
}
