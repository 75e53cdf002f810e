package org.titrate.audit.note;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.audit.tree.Hash;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.error.BadInputException;

class SignedNoteTest {
  private static final Signer ENGINE = new Signer("titrate", new byte[32]);
  private static final Signer WITNESS = new Signer("witness", Hash.EMPTY.bytes());
  private static final List<VerifierKey> KEYS = List.of(ENGINE.verifierKey());
  private static final Checkpoint CHECKPOINT =
      Checkpoint.of("nb-1", MerkleFrontier.EMPTY.append(new byte[1]));
  private static final String NOTE = ENGINE.sign(CHECKPOINT).toString();

  private static boolean verifies(String note) {
    try {
      return SignedNote.parse(note).signedBy(KEYS).isPresent();
    } catch (BadInputException e) {
      return false;
    }
  }

  @Test
  void aCheckpointReadsBackAsSigned() {
    assertThat(NOTE).startsWith("titrate/trial/nb-1\n1\n" + CHECKPOINT.root() + "\n\n— titrate ");
    assertThat(Checkpoint.in(SignedNote.parse(NOTE))).isEqualTo(CHECKPOINT);
    assertThat(verifies(NOTE)).isTrue();
  }

  @Test
  void noCharacterCanBeChangedOrCutOff() {
    for (int i = 0; i < NOTE.length(); i++) {
      char[] changed = NOTE.toCharArray();
      changed[i]++;
      assertThat(verifies(new String(changed))).as("changed at %d", i).isFalse();
      assertThat(verifies(NOTE.substring(0, i))).as("cut at %d", i).isFalse();
    }
  }

  @Test
  void aPaddedSignatureIsNotTheSignature() {
    int start = NOTE.lastIndexOf(' ') + 1;
    byte[] signature = Base64.getDecoder().decode(NOTE.substring(start).strip());
    String padded = StrictBase64.encode(Arrays.copyOf(signature, signature.length + 1));
    assertThat(verifies(NOTE.substring(0, start) + padded + "\n")).isFalse();
  }

  @Test
  void aWitnessMaySignTooButCannotStandInForTheEngine() {
    String witnessed = WITNESS.sign(CHECKPOINT).toString();
    assertThat(verifies(NOTE + witnessed.substring(witnessed.indexOf('—')))).isTrue();
    assertThat(verifies(witnessed)).isFalse();
  }

  @Test
  void aWrongSignatureBesideARightOneSpoilsTheNote() {
    String other = ENGINE.sign(Checkpoint.of("nb-2", MerkleFrontier.EMPTY)).toString();
    assertThat(verifies(NOTE + other.substring(other.indexOf('—')))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"01", "-1", "+1", "1 ", "١", "18446744073709551615", ""})
  void aSizeHasOneSpelling(String size) {
    SignedNote note = SignedNote.parse(NOTE.replace("\n1\n", "\n" + size + "\n"));
    assertThatThrownBy(() -> Checkpoint.in(note)).isInstanceOf(BadInputException.class);
  }

  @Test
  void anOriginIsOneWordWhateverTheTrialIsCalled() {
    assertThat(Checkpoint.originOf("a b+é\n")).isEqualTo("titrate/trial/a%20b%2B%C3%A9%0A");
  }

  @Test
  void keysAreReadAsPeopleSaveThem() {
    String saved = "# from the sponsor\r\n\r\n " + KEYS.get(0) + " \r\n" + WITNESS.verifierKey();
    assertThat(VerifierKey.parseAll(saved))
        .containsExactly(ENGINE.verifierKey(), WITNESS.verifierKey());
  }

  @Test
  void anAlteredKeyIsRefusedWithItsLine() {
    assertThatThrownBy(() -> VerifierKey.parseAll("\nx" + KEYS.get(0)))
        .hasMessageStartingWith("line 2: the key does not match its id");
    assertThatThrownBy(() -> VerifierKey.parseAll("\n")).hasMessage("holds no verifier key");
  }
}
