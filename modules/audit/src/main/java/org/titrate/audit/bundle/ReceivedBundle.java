package org.titrate.audit.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.VerifierKey;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;

/**
 * A bundle as it was found on disk, not yet verified.
 *
 * @param otherFiles files beside the bundle's own, which nothing vouches for
 */
public record ReceivedBundle(Bundle bundle, ReceivedTrail trail, List<String> otherFiles) {
  private interface Parser<T> {
    T parse(InputStream in) throws IOException;
  }

  /** Reads a folder or a zip. Every fault is a {@link BadInputException} that names the file. */
  public static ReceivedBundle from(Path path) {
    try (BundleFiles files = BundleFiles.open(path)) {
      return from(files);
    } catch (BadInputException e) {
      throw e.in(PrintableText.of(path.toString()));
    } catch (IOException e) {
      throw unreadable(e).in(PrintableText.of(path.toString()));
    }
  }

  private static ReceivedBundle from(BundleFiles files) {
    List<String> missing =
        Bundle.REQUIRED.stream().filter(name -> !files.names().contains(name)).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException("not a whole bundle: it lacks " + String.join(", ", missing));
    }
    SignedNote checkpoint = read(files, Bundle.CHECKPOINT, ReceivedBundle::checkpoint);
    List<VerifierKey> keys = read(files, Bundle.KEY, in -> VerifierKey.parseAll(text(in)));
    JsonLinesSplitter lines = new JsonLinesSplitter();
    Bundle bundle =
        new Bundle(
            read(files, Bundle.EVENTS, lines::read),
            checkpoint,
            keys,
            read(files, Bundle.TEXTS, lines::read),
            files.names().contains(Bundle.REDACTIONS)
                ? read(files, Bundle.REDACTIONS, lines::read)
                : List.of());
    return new ReceivedBundle(
        bundle,
        read(files, Bundle.TRAIL, in -> ReceivedTrail.scan(in, lines.bytesRead())),
        files.names().stream()
            .filter(name -> !Bundle.REQUIRED.contains(name) && !name.equals(Bundle.REDACTIONS))
            .toList());
  }

  private static SignedNote checkpoint(InputStream in) throws IOException {
    String text = text(in);
    if (text.contains("\r\n")) {
      throw new BadInputException(
          "its line ends were changed to CRLF in transfer; ask for the bundle as a zip");
    }
    SignedNote note = SignedNote.parse(text);
    Checkpoint.in(note);
    return note;
  }

  private static String text(InputStream in) throws IOException {
    return TextDecoder.decode(TextDecoder.bytes(in, SignedNote.MAX_LENGTH), UTF_8);
  }

  private static <T> T read(BundleFiles files, String name, Parser<T> parser) {
    try (InputStream in = files.read(name)) {
      return parser.parse(in);
    } catch (BadInputException e) {
      throw e.in(name);
    } catch (IOException e) {
      throw unreadable(e).in(name);
    }
  }

  private static BadInputException unreadable(IOException e) {
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new BadInputException(
        "cannot be read (" + PrintableText.of(String.valueOf(cause)) + ")", e);
  }
}
