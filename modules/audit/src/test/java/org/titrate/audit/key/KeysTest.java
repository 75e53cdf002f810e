package org.titrate.audit.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;

class KeysTest {
  private static final MerkleFrontier TREE = MerkleFrontier.EMPTY.append(new byte[1]);

  @TempDir Path data;

  private Path folder() {
    return data.resolve("keys");
  }

  private Path file() {
    return folder().resolve("titrate.keys");
  }

  @Test
  void keysMadeOnFirstStartAreFoundOnTheNext() {
    EngineKeys first = EngineKeys.open(folder(), false);
    EngineKeys next = EngineKeys.open(folder(), true);
    assertThat(next.secret()).hasSize(32).isEqualTo(first.secret());
    assertThat(next.checkpoint("t", TREE).signedBy(first.verifierKeys())).isPresent();
    assertThat(EngineKeys.open(data.resolve("other"), false).secret()).isNotEqualTo(first.secret());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void onlyTheOwnerCanReadThem() throws IOException {
    EngineKeys.open(folder(), false);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder())))
        .isEqualTo("rwx------");
    assertThat(EngineKeys.areExposedIn(folder())).isFalse();
    Files.setPosixFilePermissions(file(), PosixFilePermissions.fromString("rw-r--r--"));
    assertThat(EngineKeys.areExposedIn(folder())).isTrue();
    EngineKeys.rotate(folder());
    assertThat(EngineKeys.areExposedIn(folder())).isFalse();
  }

  @Test
  void missingKeysBesideTrialsAreAnErrorAndNoneAreMade() {
    assertThatThrownBy(() -> EngineKeys.open(folder(), true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(file().toString());
    assertThat(folder()).doesNotExist();
  }

  @Test
  void aDamagedFileIsAnErrorAndIsLeftAlone() throws IOException {
    EngineKeys.open(folder(), false);
    String whole = Files.readString(file());
    for (String damaged :
        List.of("", whole.substring(0, 150), whole.replace("secret ", "secret A"))) {
      Files.writeString(file(), damaged);
      assertThatThrownBy(() -> EngineKeys.open(folder(), false))
          .isInstanceOf(BadInputException.class);
      assertThat(file()).hasContent(damaged);
    }
  }

  @Test
  void aFirstStartThatCrashedLeavesNothingInTheWay() throws IOException {
    Files.createDirectories(folder());
    Files.writeString(folder().resolve("titrate.keys.new"), "titrate priv");
    assertThat(EngineKeys.open(folder(), false).secret())
        .isEqualTo(EngineKeys.open(folder(), true).secret());
  }

  @Test
  void firstStartsAtOnceAgreeOnOneKey() {
    List<CompletableFuture<EngineKeys>> starts =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> EngineKeys.open(folder(), false), task -> new Thread(task).start()))
            .limit(8)
            .toList();
    assertThat(starts.stream().map(start -> start.join().verifierKeys()).distinct()).hasSize(1);
  }

  @Test
  void rotationKeepsTheSecretAndEarlierCheckpointsButNotTheOldPrivateKey() throws IOException {
    EngineKeys before = EngineKeys.open(folder(), false);
    SignedNote held = before.checkpoint("t", TREE);
    String oldPrivateLine = Files.readAllLines(file()).get(2);
    EngineKeys.rotate(folder());
    EngineKeys after = EngineKeys.open(folder(), true);
    assertThat(after.secret()).isEqualTo(before.secret());
    assertThat(held.signedBy(after.verifierKeys())).contains(after.verifierKeys().get(1));
    assertThat(after.checkpoint("t", TREE).signedBy(after.verifierKeys()))
        .contains(after.verifierKeys().get(0));
    assertThat(Files.readString(file())).doesNotContain(oldPrivateLine);
  }

  @Test
  void aCopyNeverReplacesOtherKeys() {
    EngineKeys original = EngineKeys.open(folder(), false);
    assertThat(EngineKeys.copy(folder(), data.resolve("backup")).secret())
        .isEqualTo(original.secret());
    EngineKeys other = EngineKeys.open(data.resolve("other"), false);
    assertThatThrownBy(() -> EngineKeys.copy(folder(), data.resolve("other")))
        .isInstanceOf(RefusedException.class);
    assertThat(EngineKeys.open(data.resolve("other"), true).secret()).isEqualTo(other.secret());
  }
}
