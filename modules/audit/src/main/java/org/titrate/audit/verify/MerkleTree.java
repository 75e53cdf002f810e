package org.titrate.audit.verify;

import static org.titrate.audit.verify.CheckResult.Subject.TREE;
import static org.titrate.design.api.DesignText.count;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.tree.Hash;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.text.PrintableText;

/** The Merkle tree of the lines in a bundle, at each of its sizes. */
final class MerkleTree {
  private static final int STRIDE = 16;

  private final List<Hash> leaves;
  private final List<MerkleFrontier> everyStride = new ArrayList<>(List.of(MerkleFrontier.EMPTY));

  private MerkleTree(List<Hash> leaves) {
    this.leaves = leaves;
    MerkleFrontier tree = MerkleFrontier.EMPTY;
    for (Hash leaf : leaves) {
      tree = tree.append(leaf);
      if (tree.size() % STRIDE == 0) {
        everyStride.add(tree);
      }
    }
  }

  static MerkleTree of(List<byte[]> lines) {
    return new MerkleTree(lines.stream().map(Hash::leaf).toList());
  }

  long size() {
    return leaves.size();
  }

  Hash rootAt(long size) {
    MerkleFrontier tree = everyStride.get((int) (size / STRIDE));
    while (tree.size() < size) {
      tree = tree.append(leaves.get((int) tree.size()));
    }
    return tree.root();
  }

  /**
   * Whether these are the events that the checkpoint stands for.
   *
   * @param listed the leaf hashes in the bundle's page, believed only if they give the signed root
   * @param trial absent if the first event cannot be read
   */
  CheckResult check(Checkpoint signed, List<Hash> listed, @Nullable String trial) {
    if (trial != null && !signed.origin().equals(Checkpoint.originOf(trial))) {
      return CheckResult.failed(
          TREE,
          "The checkpoint is for %s, not for trial %s."
              .formatted(PrintableText.quoted(signed.origin()), PrintableText.quoted(trial)));
    }
    if (size() == signed.size() && startsWith(signed)) {
      return CheckResult.passed(
          TREE, "The root of the " + count(size(), "event") + " is the signed one.");
    }
    if (startsWith(signed)) {
      return CheckResult.failedAt(
          TREE, signed.size() + 1, "it comes after the last that was signed.");
    }
    if (new MerkleTree(listed).startsWith(signed)) {
      return firstDifference(listed, signed);
    }
    return CheckResult.failed(
        TREE,
        size() == signed.size()
            ? "The events do not give the signed root: at least one was changed."
            : "The checkpoint signs "
                + count(signed.size(), "event")
                + ", but the log has "
                + size()
                + ".");
  }

  boolean startsWith(Checkpoint checkpoint) {
    return checkpoint.size() <= size() && rootAt(checkpoint.size()).equals(checkpoint.root());
  }

  private CheckResult firstDifference(List<Hash> signedLeaves, Checkpoint signed) {
    int same = 0;
    while (same < size() && leaves.get(same).equals(signedLeaves.get(same))) {
      same++;
    }
    return CheckResult.failedAt(
        TREE,
        same + 1L,
        same == size()
            ? "it is missing; the log stops short of the " + signed.size() + " that were signed."
            : "it is not the event that was signed; it was changed, moved or removed.");
  }
}
