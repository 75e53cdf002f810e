package org.titrate.audit.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;

/** Checkpoints that somebody kept from earlier, and where they were kept. */
public record Witness(String source, List<SignedNote> notes) {
  private static final int MAX_BYTES = 16 << 20;

  /** Reads a signed note, a reply that carries one, or a file of replies, one a line. */
  public static Witness read(Path file) {
    String source = PrintableText.of(file.toString());
    String text = TextDecoder.read(file, MAX_BYTES).strip();
    try {
      return new Witness(source, text.startsWith("{") ? inReplies(text) : List.of(note(text)));
    } catch (BadInputException e) {
      throw e.in(source);
    }
  }

  private static List<SignedNote> inReplies(String text) {
    boolean oneALine = text.lines().findFirst().orElse("").strip().endsWith("}");
    Iterator<String> replies = (oneALine ? text.lines() : Stream.of(text)).iterator();
    List<SignedNote> notes = new ArrayList<>();
    for (int number = 1; replies.hasNext(); number++) {
      String reply = replies.next();
      try {
        JsonNode checkpoint = reply.isBlank() ? null : Json.parse(reply).get("checkpoint");
        if (checkpoint != null && !checkpoint.isNull()) {
          notes.add(note(checkpoint.asText()));
        }
      } catch (BadInputException e) {
        throw oneALine ? e.in("line " + number) : e;
      }
    }
    if (notes.isEmpty()) {
      throw new BadInputException("no reply in it has a checkpoint");
    }
    return notes.stream().distinct().toList();
  }

  /** Mail and editors change line ends. The signature is still checked, over line feeds. */
  private static SignedNote note(String saved) {
    StringBuilder text = new StringBuilder();
    if (saved.length() > SignedNote.MAX_LENGTH) {
      throw new BadInputException("too long for a signed note");
    }
    saved.strip().lines().forEach(line -> text.append(line.strip()).append('\n'));
    SignedNote note = SignedNote.parse(text.toString());
    Checkpoint.in(note);
    return note;
  }
}
