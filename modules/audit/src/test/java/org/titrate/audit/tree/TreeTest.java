package org.titrate.audit.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TreeTest {
  private static final List<Hash> LEAVES =
      IntStream.range(0, 34).mapToObj(i -> Hash.leaf(("event " + i).getBytes(UTF_8))).toList();
  private static final Hash WRONG = Hash.leaf(new byte[0]);

  /** RFC 6962 section 2.1, as it is written. */
  private static Hash definedRoot(List<Hash> leaves) {
    if (leaves.size() == 1) {
      return leaves.get(0);
    }
    int k = 1;
    while (2 * k < leaves.size()) {
      k *= 2;
    }
    return Hash.digest(
        new byte[] {1},
        definedRoot(leaves.subList(0, k)).bytes(),
        definedRoot(leaves.subList(k, leaves.size())).bytes());
  }

  @Test
  void aFrontierAfterEveryAppendGivesTheDefinedRoot() {
    MerkleFrontier tree = MerkleFrontier.EMPTY;
    for (int size = 1; size <= LEAVES.size(); size++) {
      tree = tree.append(LEAVES.get(size - 1));
      assertThat(tree.size()).isEqualTo(size);
      assertThat(tree.root()).isEqualTo(definedRoot(LEAVES.subList(0, size)));
    }
  }

  @Test
  void everyInclusionProofHoldsAndNoAlteredOneDoes() {
    for (int size = 1; size <= LEAVES.size(); size++) {
      Hash root = definedRoot(LEAVES.subList(0, size));
      for (int index = 0; index < size; index++) {
        List<Hash> proof = MerkleProofs.inclusion(LEAVES.subList(0, size), index);
        Hash leaf = LEAVES.get(index);
        assertThat(MerkleProofs.provesInclusion(proof, leaf, index, size, root)).isTrue();
        assertThat(MerkleProofs.provesInclusion(proof, WRONG, index, size, root)).isFalse();
        assertThat(MerkleProofs.provesInclusion(proof, leaf, index + 1L, size, root)).isFalse();
        for (List<Hash> altered : alterations(proof)) {
          assertThat(MerkleProofs.provesInclusion(altered, leaf, index, size, root)).isFalse();
        }
      }
    }
  }

  @Test
  void everyConsistencyProofHoldsAndNoAlteredOneDoes() {
    for (int size = 1; size <= LEAVES.size(); size++) {
      Hash later = definedRoot(LEAVES.subList(0, size));
      for (int first = 1; first <= size; first++) {
        List<Hash> proof = MerkleProofs.consistency(LEAVES.subList(0, size), first);
        Hash earlier = definedRoot(LEAVES.subList(0, first));
        assertThat(MerkleProofs.provesConsistency(proof, first, earlier, size, later)).isTrue();
        assertThat(MerkleProofs.provesConsistency(proof, first, WRONG, size, later)).isFalse();
        assertThat(MerkleProofs.provesConsistency(proof, first, earlier, size, WRONG)).isFalse();
        for (List<Hash> altered : alterations(proof)) {
          assertThat(MerkleProofs.provesConsistency(altered, first, earlier, size, later))
              .isFalse();
        }
      }
    }
  }

  private static List<List<Hash>> alterations(List<Hash> proof) {
    List<List<Hash>> all = new ArrayList<>();
    for (int i = 0; i <= proof.size(); i++) {
      List<Hash> longer = new ArrayList<>(proof);
      longer.add(i, WRONG);
      all.add(longer);
    }
    for (int i = 0; i < proof.size(); i++) {
      List<Hash> changed = new ArrayList<>(proof);
      changed.set(i, WRONG);
      all.add(changed);
      all.add(proof.subList(0, i));
    }
    return all;
  }
}
