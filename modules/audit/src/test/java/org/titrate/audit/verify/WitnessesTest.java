package org.titrate.audit.verify;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.audit.Format1Trial.LINES;
import static org.titrate.audit.Format1Trial.LOG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.audit.Format1Trial;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.Signer;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.tree.Hash;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.trial.view.TrialLog;

class WitnessesTest {
  private static final Signer RETIRED = new Signer("titrate", Hash.EMPTY.bytes());
  private static final SignedNote NOTE = Format1Trial.checkpoint(LOG, 7);

  @TempDir Path scratch;

  private static TrustAnchors holding(SignedNote... notes) {
    return new TrustAnchors(Format1Trial.KEYS, List.of(new Witness("kept.txt", List.of(notes))));
  }

  private Verification verify(Bundle bundle, TrustAnchors trust) {
    return BundleFolder.with(bundle, scratch).verify(trust);
  }

  /** The key holder runs the trial again with a fact changed, so that every event is legal. */
  private static Bundle rewritten() {
    TrialLog log = Format1Trial.told(line -> line.replace("2025-01-06T14:30", "2025-01-06T15:30"));
    return Format1Trial.bundle(log, log.version());
  }

  @Test
  void everyCheckpointEverIssuedAgreesWithTheLog() {
    SignedNote[] all =
        LongStream.rangeClosed(1, LOG.version())
            .mapToObj(size -> Format1Trial.checkpoint(LOG, size))
            .toArray(SignedNote[]::new);
    assertThat(verify(Format1Trial.bundle(), holding(all)).checks().get(2).message())
        .isEqualTo("The log agrees with 38 checkpoints held from earlier, up to version 38.");
  }

  @Test
  void aKeyHoldersRewriteShowsOnlyAgainstACheckpointHeldElsewhere() {
    assertThat(verify(rewritten(), BundleFolder.ENGINE_KEY).verified()).isTrue();
    assertThat(verify(rewritten(), holding(Format1Trial.checkpoint(LOG, 2))).verified()).isTrue();
    assertThat(verify(rewritten(), holding(NOTE)).failure().message())
        .startsWith("Among events 1 to 7, the log was rewritten");
    TrustAnchors closer =
        holding(NOTE, Format1Trial.checkpoint(LOG, 3), Format1Trial.checkpoint(LOG, 2));
    assertThat(verify(rewritten(), closer).failure().version()).isEqualTo(3);
  }

  @Test
  void soDoesALogCutShortAndSignedAgain() {
    CheckResult failure =
        verify(Format1Trial.bundle(LOG, 13), holding(Format1Trial.checkpoint(LOG, 14))).failure();
    assertThat(failure.message()).startsWith("Event 14: it is missing, though kept.txt shows");
  }

  @Test
  void aCheckpointSignedBeforeARotationStillCounts() {
    TrustAnchors trust = holding(Format1Trial.signed(LINES.subList(0, 7), RETIRED));
    BundleFolder bundleFolder = BundleFolder.with(Format1Trial.bundle(), scratch);
    assertThat(bundleFolder.verify(trust).failure().message()).contains("is not signed by a key");
    bundleFolder.put(
        Bundle.KEY,
        VerifierKey.format(List.of(Format1Trial.ENGINE.verifierKey(), RETIRED.verifierKey())));
    assertThat(bundleFolder.verify(trust).verified()).isTrue();
  }

  @Test
  void otherTrialsCheckpointsArePassedOverButAreNoWitness() {
    SignedNote other =
        Format1Trial.ENGINE.sign(Checkpoint.of("OTHER", MerkleFrontier.EMPTY.append(new byte[1])));
    assertThat(verify(Format1Trial.bundle(), holding(other, NOTE)).verified()).isTrue();
    assertThat(verify(Format1Trial.bundle(), holding(other)).failure().message())
        .isEqualTo("kept.txt holds no checkpoint of this trial.");
  }

  @Test
  void aCheckpointIsReadHoweverItWasKept() throws IOException {
    Map<String, String> reply = Map.of("status", "accepted", "checkpoint", NOTE.toString());
    List<Path> files = new ArrayList<>();
    for (String kept :
        List.of(
            NOTE.toString().strip(),
            NOTE + "\n",
            "\uFEFF" + NOTE.toString().replace("\n", "\r\n"),
            Json.pretty(reply),
            "{\"status\":\"refused\"}\n\n" + Json.write(reply) + "\n" + Json.write(reply))) {
      files.add(Files.writeString(scratch.resolve("kept" + files.size()), kept));
    }
    files.add(Files.writeString(scratch.resolve("powershell"), NOTE.toString(), UTF_16));
    assertThat(files)
        .allSatisfy(file -> assertThat(Witness.read(file).notes()).containsExactly(NOTE));
  }

  @Test
  void aFileWithNoCheckpointIsRefused() throws IOException {
    for (String kept : List.of("", "{}", "{\"checkpoint\":7}", "{}\n{", NOTE.text())) {
      Path file = Files.writeString(scratch.resolve("kept"), kept);
      assertThatThrownBy(() -> Witness.read(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith(file + ": ");
    }
  }
}
