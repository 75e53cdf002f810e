package org.titrate.audit.bundle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.titrate.audit.tree.Hash;
import org.titrate.audit.tree.MerkleProofs;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact.TextRedacted;

/**
 * Why a bundle of an earlier version lacks a text: the event that removed it afterwards, with proof
 * that it stands in the same log. A bare claim would let anyone drop an awkward reason.
 *
 * @param event the stored line of the {@code TextRedacted} event
 * @param checkpoint the signed note at that event's version
 * @param inclusion the audit path of the event under that checkpoint
 * @param consistency the proof from the bundle's checkpoint to that one
 */
public record LaterRedaction(
    String event, String checkpoint, List<String> inclusion, List<String> consistency) {

  static List<LaterRedaction> since(
      long version, List<Event> events, LongFunction<String> checkpointAt) {
    List<LaterRedaction> found = new ArrayList<>();
    List<Hash> leaves = new ArrayList<>();
    for (Event event : events) {
      leaves.add(Hash.leaf(event.bytes()));
      if (event.version() > version
          && event.fact() instanceof TextRedacted redacted
          && redacted.version() <= version) {
        found.add(
            new LaterRedaction(
                event.line(),
                checkpointAt.apply(event.version()),
                base64(MerkleProofs.inclusion(leaves, leaves.size() - 1)),
                base64(MerkleProofs.consistency(leaves, Math.toIntExact(version)))));
      }
    }
    return found;
  }

  private static List<String> base64(List<Hash> proof) {
    return proof.stream().map(Hash::toString).toList();
  }
}
