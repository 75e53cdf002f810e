package org.titrate.audit.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * The proofs of RFC 6962 section 2.1, for someone who holds a checkpoint but not the log. Making
 * one costs O(n) hashes and checking one O(log n). Lists of leaves hold {@link Hash#leaf} hashes.
 */
public final class MerkleProofs {
  private MerkleProofs() {}

  /** The audit path of the leaf at a 0-based index. */
  public static List<Hash> inclusion(List<Hash> leaves, int index) {
    if (index < 0 || index >= leaves.size()) {
      throw new IllegalArgumentException("no leaf " + index + " among " + leaves.size());
    }
    if (leaves.size() == 1) {
      return List.of();
    }
    int split = split(leaves);
    List<Hash> left = leaves.subList(0, split);
    List<Hash> right = leaves.subList(split, leaves.size());
    return index < split
        ? then(inclusion(left, index), root(right))
        : then(inclusion(right, index - split), root(left));
  }

  /** The proof that the first {@code earlierSize} leaves are where they were. */
  public static List<Hash> consistency(List<Hash> leaves, int earlierSize) {
    if (earlierSize < 1 || earlierSize > leaves.size()) {
      throw new IllegalArgumentException("no size " + earlierSize + " within " + leaves.size());
    }
    return consistency(leaves, earlierSize, true);
  }

  private static List<Hash> consistency(List<Hash> leaves, int earlierSize, boolean rootIsKnown) {
    if (earlierSize == leaves.size()) {
      return rootIsKnown ? List.of() : List.of(root(leaves));
    }
    int split = split(leaves);
    List<Hash> left = leaves.subList(0, split);
    List<Hash> right = leaves.subList(split, leaves.size());
    return earlierSize <= split
        ? then(consistency(left, earlierSize, rootIsKnown), root(right))
        : then(consistency(right, earlierSize - split, false), root(left));
  }

  /** Whether {@code proof} puts {@code leaf} at {@code index} in the tree of that size and root. */
  public static boolean provesInclusion(
      List<Hash> proof, Hash leaf, long index, long size, Hash root) {
    if (index < 0 || index >= size) {
      return false;
    }
    int forks = forks(index, size);
    if (proof.size() != forks + Long.bitCount(index >>> forks)) {
      return false;
    }
    Hash reached = leaf;
    for (int level = 0; level < proof.size(); level++) {
      Hash sibling = proof.get(level);
      reached =
          siblingIsLeft(index, level, forks)
              ? Hash.node(sibling, reached)
              : Hash.node(reached, sibling);
    }
    return reached.equals(root);
  }

  /** Whether {@code proof} shows that the later tree only added leaves to the earlier. */
  public static boolean provesConsistency(
      List<Hash> proof, long earlierSize, Hash earlierRoot, long laterSize, Hash laterRoot) {
    if (earlierSize < 1 || earlierSize > laterSize) {
      return false;
    }
    if (earlierSize == laterSize) {
      return proof.isEmpty() && earlierRoot.equals(laterRoot);
    }
    // Both paths climb from the earlier tree's last perfect subtree.
    int height = Long.numberOfTrailingZeros(earlierSize);
    long index = (earlierSize - 1) >>> height;
    int forks = forks(earlierSize - 1, laterSize) - height;
    int first = index == 0 ? 0 : 1;
    if (proof.size() != first + forks + Long.bitCount(index >>> forks)) {
      return false;
    }
    Hash earlier = index == 0 ? earlierRoot : proof.get(0);
    Hash later = earlier;
    for (int level = 0; first + level < proof.size(); level++) {
      Hash sibling = proof.get(first + level);
      if (siblingIsLeft(index, level, forks)) {
        earlier = Hash.node(sibling, earlier);
        later = Hash.node(sibling, later);
      } else {
        later = Hash.node(later, sibling);
      }
    }
    return earlier.equals(earlierRoot) && later.equals(laterRoot);
  }

  /** The levels below the node where the paths to a leaf and to the last leaf part. */
  private static int forks(long index, long size) {
    return Long.SIZE - Long.numberOfLeadingZeros(index ^ (size - 1));
  }

  private static boolean siblingIsLeft(long index, int level, int forks) {
    return level >= forks || ((index >>> level) & 1) == 1;
  }

  private static int split(List<Hash> leaves) {
    return Integer.highestOneBit(leaves.size() - 1);
  }

  private static Hash root(List<Hash> leaves) {
    MerkleFrontier tree = MerkleFrontier.EMPTY;
    for (Hash leaf : leaves) {
      tree = tree.append(leaf);
    }
    return tree.root();
  }

  private static List<Hash> then(List<Hash> path, Hash next) {
    List<Hash> longer = new ArrayList<>(path);
    longer.add(next);
    return longer;
  }
}
