package org.titrate.cli.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.verify.TrustAnchors;
import org.titrate.audit.verify.Witness;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import picocli.CommandLine.Option;

/** What a bundle is checked against. */
final class TrustOptions {
  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "The public keys that 'titrate key' prints. Ask the sponsor for them.")
  List<Path> keyFiles = new ArrayList<>();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "A checkpoint kept from earlier, or replies that carry them. May be repeated.")
  List<Path> checkpointFiles = new ArrayList<>();

  TrustAnchors trust() {
    return new TrustAnchors(
        keyFiles.stream().flatMap(file -> keysIn(file).stream()).toList(),
        checkpointFiles.stream().map(Witness::read).toList());
  }

  private static List<VerifierKey> keysIn(Path file) {
    String text = TextDecoder.read(file, SignedNote.MAX_LENGTH);
    try {
      return VerifierKey.parseAll(text);
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(file.toString()));
    }
  }
}
