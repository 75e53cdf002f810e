package org.titrate.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.VerifierKey;
import org.titrate.formats.error.BadInputException;

/** A note or key that is read is written back as it was. */
public final class NoteFuzzer {

  private NoteFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    // A note, then after a form feed the keys to check it with.
    String[] parts = new String(input, UTF_8).split("\f", 2);
    try {
      SignedNote note = SignedNote.parse(parts[0]);
      if (!note.toString().equals(parts[0])) {
        throw new AssertionError("a note has two spellings");
      }
      Checkpoint.in(note);
      List<VerifierKey> keys = VerifierKey.parseAll(parts[parts.length - 1]);
      if (!VerifierKey.parseAll(VerifierKey.format(keys)).equals(keys)) {
        throw new AssertionError("keys do not read back");
      }
      note.signedBy(keys);
    } catch (BadInputException refused) {
      // As it should.
    }
  }
}
