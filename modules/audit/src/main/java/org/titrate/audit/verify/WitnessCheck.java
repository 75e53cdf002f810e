package org.titrate.audit.verify;

import static org.titrate.audit.verify.CheckResult.Subject.WITNESSES;
import static org.titrate.design.api.DesignText.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.VerifierKey;

/** Holds the log to checkpoints kept elsewhere: the one check that a key holder cannot pass. */
final class WitnessCheck {
  private record Held(String source, Checkpoint checkpoint) {}

  private WitnessCheck() {}

  static CheckResult check(
      List<Witness> witnesses, String origin, MerkleTree tree, List<VerifierKey> keys) {
    if (witnesses.isEmpty()) {
      return CheckResult.skipped(
          WITNESSES,
          "No earlier checkpoint was given, so a rewrite by the key holder would not show.");
    }
    List<Held> held = new ArrayList<>();
    for (Witness witness : witnesses) {
      List<SignedNote> notes =
          witness.notes().stream()
              .filter(note -> Checkpoint.in(note).origin().equals(origin))
              .toList();
      if (notes.isEmpty()) {
        return CheckResult.failed(
            WITNESSES, witness.source() + " holds no checkpoint of this trial.");
      }
      for (SignedNote note : notes) {
        if (note.signedBy(keys).isEmpty()) {
          return CheckResult.failed(
              WITNESSES,
              "The checkpoint of version %s in %s is not signed by a key in the bundle or one given."
                  .formatted(Checkpoint.in(note).size(), witness.source()));
        }
        held.add(new Held(witness.source(), Checkpoint.in(note)));
      }
    }
    held.sort(Comparator.comparingLong(one -> one.checkpoint().size()));
    return compare(held, tree);
  }

  private static CheckResult compare(List<Held> earliestFirst, MerkleTree tree) {
    long agreed = 0;
    for (Held held : earliestFirst) {
      long size = held.checkpoint().size();
      if (size > tree.size()) {
        return CheckResult.failedAt(
            WITNESSES,
            tree.size() + 1,
            "it is missing, though %s shows that the log reached version %s. If this bundle is of an earlier date, verify the whole one."
                .formatted(held.source(), size));
      }
      if (!tree.startsWith(held.checkpoint())) {
        return rewritten(held, agreed);
      }
      agreed = size;
    }
    return CheckResult.passed(
        WITNESSES,
        "The log agrees with %s held from earlier, up to version %s."
            .formatted(count(earliestFirst.size(), "checkpoint"), agreed));
  }

  private static CheckResult rewritten(Held held, long agreed) {
    long size = held.checkpoint().size();
    String cause =
        "the log was rewritten after the checkpoint in " + held.source() + " was signed.";
    return size <= agreed + 1
        ? CheckResult.failedAt(WITNESSES, size, cause)
        : CheckResult.failed(
            WITNESSES, "Among events " + (agreed + 1) + " to " + size + ", " + cause);
  }
}
