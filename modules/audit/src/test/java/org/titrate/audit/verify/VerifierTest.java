package org.titrate.audit.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.audit.Format1Trial.LINES;
import static org.titrate.audit.Format1Trial.LOG;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.audit.Format1Trial;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.Signer;
import org.titrate.audit.tree.Hash;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.event.Event;

class VerifierTest {
  private static final Signer STRANGER = new Signer("titrate", Hash.EMPTY.bytes());

  @TempDir Path scratch;

  private BundleFolder bundleFolder() {
    return BundleFolder.with(Format1Trial.bundle(), scratch);
  }

  @Test
  void aTrialWithEveryKindOfEventOfFormatOneVerifies() {
    assertThat(LOG.events().stream().map(Event::type).distinct()).hasSize(18);
    Verification report = bundleFolder().verify();
    assertThat(report.failure()).isNull();
    assertThat(report.verified()).isTrue();
    assertThat(report.warnings()).isEmpty();
    assertThat(Verifier.logOf(bundleFolder().folder())).isEqualTo(LOG);
  }

  @Test
  void theReportListsWhatAnInspectorLooksFor() {
    AuditFindings found = bundleFolder().verify().findings();
    assertThat(found.overrides())
        .extracting(AuditFindings.Entry::version)
        .containsExactly(25L, 26L);
    assertThat(found.overrides().get(1).why()).contains("More patients on the lowest regimen");
    assertThat(found.corrections())
        .extracting(AuditFindings.Entry::version)
        .containsExactly(4L, 15L, 38L);
    assertThat(found.amendments()).extracting(AuditFindings.Entry::version).containsExactly(23L);
    assertThat(found.dismissals()).extracting(AuditFindings.Entry::version).containsExactly(18L);
    assertThat(found.redactions()).extracting(AuditFindings.Entry::version).containsExactly(27L);
    assertThat(found.afterClose()).extracting(AuditFindings.Entry::version).containsExactly(38L);
    assertThat(found.hindsight().get(0).cohort()).isEqualTo(3);
    assertThat(found.hindsight().get(0).causes()).anyMatch(cause -> cause.contains("patient 003"));
  }

  @Test
  void aBundleOfEveryEarlierVersionVerifies() {
    for (long version = 1; version <= LOG.version(); version++) {
      assertThat(BundleFolder.with(Format1Trial.bundle(LOG, version), scratch).verify().failure())
          .isNull();
    }
  }

  @Test
  void aStrangersSignaturePassesOnlyWithoutAKeyAndTheReportSaysSo() {
    BundleFolder bundleFolder =
        bundleFolder()
            .put(Bundle.CHECKPOINT, Format1Trial.signed(LINES, STRANGER))
            .put(Bundle.KEY, STRANGER.verifierKey());
    assertThat(bundleFolder.verify().failure().message()).contains("not signed by the key given");
    Verification unkeyed = bundleFolder.verify(TrustAnchors.NOTHING);
    assertThat(unkeyed.verified()).isTrue();
    assertThat(unkeyed.keyFromBundle()).isTrue();
    assertThat(unkeyed.warnings()).singleElement().asString().contains("came from the bundle");
  }

  @Test
  void aNewRootUnderTheOldSignatureIsCaught() {
    List<byte[]> shorter = LINES.subList(0, 37);
    BundleFolder bundleFolder =
        bundleFolder()
            .events(shorter)
            .edit(
                Bundle.CHECKPOINT,
                note ->
                    Format1Trial.signed(shorter, STRANGER).text()
                        + note.substring(note.indexOf("\n—")));
    assertThat(bundleFolder.verify().failure().message()).contains("The signature is wrong");
    assertThatThrownBy(() -> Verifier.logOf(bundleFolder.folder()))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void anotherTrialsCheckpointDoesNotCount() {
    Checkpoint own = Checkpoint.in(Format1Trial.bundle().checkpoint());
    Checkpoint other = new Checkpoint(Checkpoint.originOf("OTHER"), own.size(), own.root());
    assertThat(
            bundleFolder()
                .put(Bundle.CHECKPOINT, Format1Trial.ENGINE.sign(other))
                .verify()
                .failure()
                .message())
        .contains("not for trial");
  }

  @Test
  void aLegalEventAddedAfterTheCheckpointIsNotSigned() {
    CheckResult failure =
        BundleFolder.with(Format1Trial.bundle(LOG, 37), scratch).events(LINES).verify().failure();
    assertThat(failure.message()).isEqualTo("Event 38: it comes after the last that was signed.");
  }

  @Test
  void aChangeIsCaughtEvenIfThePageIsChangedToMatch() {
    List<byte[]> lines = new ArrayList<>(LINES);
    lines.set(37, LOG.latest().line().replace("03-20", "03-21").getBytes(UTF_8));
    Bundle honest = Format1Trial.bundle();
    Bundle changed =
        new Bundle(lines, honest.checkpoint(), honest.keys(), honest.texts(), List.of());
    assertThat(BundleFolder.with(changed, scratch).verify().failure().message())
        .contains("do not give the signed root");
  }

  @Test
  void aPageThatSaysAnythingElseFails() {
    BundleFolder reworded =
        bundleFolder()
            .edit(
                Bundle.TRAIL,
                page ->
                    page.replace("<i>toxicity</i> yes", "<i>toxicity</i> no")
                        .replace("Scan not done", "Scan done"));
    BundleFolder hidden =
        bundleFolder().edit(Bundle.TRAIL, page -> page + "<style>.flag{display:none}</style>");
    for (BundleFolder bundleFolder :
        List.of(reworded, hidden, bundleFolder().put(Bundle.TRAIL, ""))) {
      assertThat(bundleFolder.verify().failure().check()).isEqualTo(CheckResult.Subject.TRAIL);
    }
  }

  @Test
  void filesThatNothingVouchesForAreNamed() {
    Verification report =
        bundleFolder()
            .put("summary.html", "All is well.")
            .put(".DS_Store", "")
            .put(Bundle.KEY, STRANGER.verifierKey())
            .verify();
    assertThat(report.verified()).isTrue();
    assertThat(report.warnings())
        .containsExactly(
            "key.txt does not list the key that signed; do not rely on it.",
            "Not part of a bundle, and not checked: \"summary.html\".");
  }
}
