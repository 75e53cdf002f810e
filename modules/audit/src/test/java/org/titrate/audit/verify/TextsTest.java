package org.titrate.audit.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.titrate.audit.Format1Trial.LINES;
import static org.titrate.audit.Format1Trial.LOG;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.audit.Format1Trial;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.note.Signer;
import org.titrate.audit.tree.Hash;
import org.titrate.trial.view.TrialLog;

/** Event 27 redacts the note of event 6, and event 19 has the reason "Scan not done." */
class TextsTest {
  @TempDir Path scratch;

  private String failure(UnaryOperator<String> change) {
    CheckResult failure =
        BundleFolder.with(Format1Trial.bundle(), scratch)
            .edit(Bundle.TEXTS, change)
            .verify()
            .failure();
    assertThat(failure.check()).isEqualTo(CheckResult.Subject.TEXTS);
    return failure.message();
  }

  private BundleFolder earlier() {
    return BundleFolder.with(Format1Trial.bundle(LOG, 20), scratch);
  }

  private static String without(String file, String words) {
    return file.lines().filter(line -> !line.contains(words)).collect(Collectors.joining("\n"));
  }

  @Test
  void aChangedTextIsCaught() {
    assertThat(failure(texts -> texts.replace("Scan not done", "Scan done")))
        .startsWith("Event 19: its text \"reason\" is not");
  }

  @Test
  void theStartOfATextCannotBeHiddenInItsSalt() {
    assertThat(
            failure(texts -> texts.replace("\",\"text\":\"Scan not ", "Scan not \",\"text\":\"")))
        .startsWith("Event 19: ");
  }

  @Test
  void aTextCannotGoMissingWithoutARedaction() {
    assertThat(failure(texts -> without(texts, "Scan not done")))
        .startsWith("Event 19: ")
        .contains("no redaction explains it");
  }

  @Test
  void noTextCanBeAdded() {
    String added =
        "{\"version\":%d,\"field\":\"note\",\"salt\":\"" + "0".repeat(32) + "\",\"text\":\"x\"}\n";
    assertThat(failure(texts -> texts + added.formatted(9))).startsWith("Event 9: ");
    assertThat(failure(texts -> texts + added.formatted(6))).contains("was redacted, yet");
    assertThat(failure(texts -> added.formatted(99) + texts))
        .contains("line 1: there is no event 99");
    assertThat(failure(texts -> texts + texts)).contains("given twice");
    assertThat(failure(texts -> "[\n" + texts)).startsWith("texts.jsonl, line 1: ");
  }

  @Test
  void anEarlierBundleProvesALaterRedactionAndDoesNotBringTheTextBack() {
    BundleFolder bundleFolder = earlier();
    assertThat(bundleFolder.verify().verified()).isTrue();
    assertThat(bundleFolder.verify().warnings())
        .singleElement()
        .asString()
        .contains("redacted the text of event 6");
    assertThat(bundleFolder.folder())
        .isDirectoryNotContaining(
            file -> contentOf(file.toFile(), UTF_8).contains("Example Street"));
    assertThat(bundleFolder.put(Bundle.REDACTIONS, "").verify().failure().message())
        .startsWith("Event 6: ");
  }

  @Test
  void aLaterRedactionCannotBeTurnedOnAnotherText() {
    BundleFolder bundleFolder =
        earlier()
            .edit(Bundle.TEXTS, texts -> without(texts, "Scan not done"))
            .edit(
                Bundle.REDACTIONS,
                line -> line + line.replace("{\\\"version\\\":6", "{\\\"version\\\":19"));
    assertThat(bundleFolder.verify().failure().message()).contains("line 2: nothing proves");
  }

  @Test
  void aLaterRedactionMustBeSignedByTheEngineAndBeInThisLog() {
    Signer stranger = new Signer("titrate", Hash.EMPTY.bytes());
    Bundle unsigned =
        Bundle.of(
            LOG,
            20,
            size -> Format1Trial.signed(LINES.subList(0, (int) size), stranger).toString(),
            Format1Trial.KEYS);
    TrialLog fork = Format1Trial.told(line -> line.replace("14:30", "15:30"));
    for (Bundle other : List.of(unsigned, Format1Trial.bundle(fork, 20))) {
      BundleFolder bundleFolder = earlier().put(Bundle.REDACTIONS, other.redactions().get(0));
      assertThat(bundleFolder.verify().failure().message()).contains("nothing proves");
    }
  }
}
