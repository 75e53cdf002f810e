package org.titrate.audit.note;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;

/** Lines of text, an empty line, and signatures of the text. Parsing one checks no signature. */
public final class SignedNote {
  /** The longest note that is read, in characters. */
  public static final int MAX_LENGTH = 1 << 17;

  private static final int MAX_SIGNATURES = 100;

  private final String text;
  private final List<SignatureLine> signatures;

  SignedNote(String text, List<SignatureLine> signatures) {
    this.text = text;
    this.signatures = signatures;
  }

  public static SignedNote parse(String note) {
    if (note.length() > MAX_LENGTH) {
      throw new BadInputException("too long for a signed note");
    }
    if (note.codePoints().anyMatch(SignedNote::isForbidden)) {
      throw new BadInputException("a signed note holds no control character but the line feed");
    }
    int gap = note.lastIndexOf("\n\n");
    if (gap < 0 || gap + 2 == note.length()) {
      throw new BadInputException("not a signed note: no empty line followed by a signature");
    }
    if (!note.endsWith("\n")) {
      throw new BadInputException("the last signature line is cut short: it has no line feed");
    }
    List<String> lines = note.substring(gap + 2).lines().toList();
    if (lines.size() > MAX_SIGNATURES) {
      throw new BadInputException("more than " + MAX_SIGNATURES + " signatures");
    }
    return new SignedNote(
        note.substring(0, gap + 1), lines.stream().map(SignatureLine::parse).toList());
  }

  private static boolean isForbidden(int c) {
    return (c < ' ' && c != '\n') || Character.getType(c) == Character.SURROGATE;
  }

  /** What was signed, with its last line feed. */
  public String text() {
    return text;
  }

  /** The {@linkplain VerifierKey#label labels} of the keys that claim to have signed. */
  public List<String> claimedSigners() {
    return signatures.stream().map(line -> line.name() + "+" + line.id()).toList();
  }

  /**
   * The first of {@code keys} that signed. Signatures of unknown keys, such as a witness's, are
   * passed over; a wrong signature in the name of a known key spoils the note.
   */
  public Optional<VerifierKey> signedBy(List<VerifierKey> keys) {
    byte[] message = text.getBytes(UTF_8);
    Optional<VerifierKey> first = Optional.empty();
    for (VerifierKey key : keys.stream().distinct().toList()) {
      for (SignatureLine line : signatures) {
        if (line.names(key)) {
          if (!line.signs(message, key)) {
            return Optional.empty();
          }
          first = first.or(() -> Optional.of(key));
        }
      }
    }
    return first;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SignedNote note
        && text.equals(note.text)
        && signatures.equals(note.signatures);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** The whole note, as {@link #parse} reads it. */
  @Override
  public String toString() {
    return signatures.stream()
        .map(SignatureLine::text)
        .collect(Collectors.joining("", text + "\n", ""));
  }
}
