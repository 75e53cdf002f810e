package org.titrate.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.tree.Hash;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.audit.tree.MerkleProofs;
import org.titrate.formats.error.BadInputException;

/** Vectors of transparency-dev/merkle, C2SP, Go's sumdb/note and sigstore-java. */
@EnabledIfEnvironmentVariable(
    named = "TITRATE_OUTSIDE_DATA",
    matches = ".+",
    disabledReason = "TITRATE_OUTSIDE_DATA does not name a folder with log-vectors")
class PublicVectorsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void rootsOfEverySize() throws IOException {
    JsonNode vectors = JSON.readTree(read("rfc6962/roots.json"));
    List<String> roots = new ArrayList<>();
    MerkleFrontier tree = MerkleFrontier.EMPTY;
    roots.add(HexFormat.of().formatHex(tree.root().bytes()));
    for (JsonNode leaf : vectors.get("leavesHex")) {
      tree = tree.append(HexFormat.of().parseHex(leaf.asText()));
      roots.add(HexFormat.of().formatHex(tree.root().bytes()));
    }
    assertThat(JSON.<JsonNode>valueToTree(roots)).isEqualTo(vectors.get("rootsHexByTreeSize"));
  }

  @Test
  void inclusionProofs() throws IOException {
    List<String> disagreements =
        disagreements(
            "rfc6962/inclusion.jsonl",
            vector ->
                MerkleProofs.provesInclusion(
                    proof(vector),
                    hash(vector.get("leafHash")),
                    vector.get("leafIdx").longValue(),
                    vector.get("treeSize").longValue(),
                    hash(vector.get("root"))));
    assertThat(disagreements).isEmpty();
  }

  @Test
  void consistencyProofs() throws IOException {
    List<String> disagreements =
        disagreements(
            "rfc6962/consistency.jsonl",
            vector ->
                MerkleProofs.provesConsistency(
                    proof(vector),
                    vector.get("size1").longValue(),
                    hash(vector.get("root1")),
                    vector.get("size2").longValue(),
                    hash(vector.get("root2"))));
    // Valid upstream, but its roots are 12-byte placeholders, which are not hashes here.
    assertThat(disagreements)
        .containsExactly(
            "testdata/consistency/additional/sizes-are-equal-one-and-proof-is-empty.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c2sp-example", "go-example"})
  void signedNotesVerifyUntilChanged(String name) throws IOException {
    String text = read("signed-note/" + name + ".note");
    List<VerifierKey> keys = VerifierKey.parseAll(read("signed-note/" + name + ".vkey"));
    assertThat(SignedNote.parse(text).signedBy(keys)).contains(keys.get(0));
    assertThat(SignedNote.parse(text)).hasToString(text);
    assertThat(SignedNote.parse(" " + text).signedBy(keys)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "signed-note/c2sp-checkpoint-parse-only.note, 20852163",
    "checkpoint/valid.txt, 37795272",
    "checkpoint/valid_multi_sig.txt, 37795272"
  })
  void validCheckpointsAreRead(String file, long size) throws IOException {
    assertThat(Checkpoint.in(SignedNote.parse(read(file))).size()).isEqualTo(size);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "header_body_separator",
        "header_count",
        "no_newline_after_signature",
        "no_signatures",
        "not_a_number",
        "signature_format_invalid",
        "signature_length_insufficient"
      })
  void malformedCheckpointsAreRefused(String name) throws IOException {
    String text = read("checkpoint/error_" + name + ".txt");
    assertThatThrownBy(() -> Checkpoint.in(SignedNote.parse(text)))
        .isInstanceOf(BadInputException.class);
  }

  private static List<String> disagreements(String file, Predicate<JsonNode> accepts)
      throws IOException {
    List<String> lines = read(file).lines().toList();
    assertThat(lines).hasSize(98);
    List<String> disagreements = new ArrayList<>();
    for (String line : lines) {
      JsonNode vector = JSON.readTree(line);
      if (accepted(accepts, vector) == vector.get("wantErr").asBoolean()) {
        disagreements.add(vector.get("file").asText());
      }
    }
    return disagreements;
  }

  private static boolean accepted(Predicate<JsonNode> accepts, JsonNode vector) {
    try {
      return accepts.test(vector);
    } catch (IllegalArgumentException notAHash) {
      return false;
    }
  }

  private static List<Hash> proof(JsonNode vector) {
    return vector.get("proof").valueStream().map(PublicVectorsTest::hash).toList();
  }

  private static Hash hash(JsonNode text) {
    return Hash.of(Base64.getDecoder().decode(text.asText("")));
  }

  private static String read(String file) throws IOException {
    return Files.readString(Path.of(System.getenv("TITRATE_OUTSIDE_DATA"), "log-vectors", file));
  }
}
