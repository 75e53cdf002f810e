package org.titrate.audit.bundle;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.StoredLine;

/** Splits a bundle's JSON Lines files at line feeds, within one allowance for all of them. */
final class JsonLinesSplitter {
  static final int MAX_LINES = 1_000_000;
  private static final long MAX_BYTES = 1L << 30;

  // Replay holds each line, and beside it the objects that it is read into.
  private static final int HEAP_PER_BYTE = 6;
  private static final int HEAP_PER_COMPRESSED_BYTE = 2;

  private final long heap = Runtime.getRuntime().maxMemory();
  private long used;
  private long heapNeeded;

  /** A last line without its line feed is kept, for the verifier to judge. */
  List<byte[]> read(InputStream in) throws IOException {
    List<StoredLine> lines = new ArrayList<>();
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 16];
    for (int length = in.read(block); length >= 0; length = in.read(block)) {
      spend(length);
      int start = 0;
      for (int i = 0; i < length; i++) {
        if (block[i] == '\n') {
          line.write(block, start, i - start);
          requireRoom(lines, line);
          lines.add(keep(line));
          line.reset();
          start = i + 1;
        }
      }
      line.write(block, start, length - start);
      requireRoom(lines, line);
    }
    if (line.size() > 0) {
      lines.add(keep(line));
    }
    return StoredLine.bytesOf(lines);
  }

  long bytesRead() {
    return used;
  }

  private void spend(int bytes) {
    used += bytes;
    if (used > MAX_BYTES) {
      throw new BadInputException("larger than the limit of 1 GiB");
    }
    if (Math.max(used, heapNeeded) > heap) {
      throw new BadInputException(
          "larger than the "
              + (used >> 20)
              + " MiB of such lines that this Java heap can verify. If the bundle should be that"
              + " large, raise the heap, for example with TITRATE_JAVA_OPTS=-Xmx4g");
    }
  }

  private StoredLine keep(ByteArrayOutputStream line) {
    StoredLine kept = StoredLine.of(line.toByteArray()).compact();
    heapNeeded +=
        (long) kept.heldBytes() * (kept.isCompressed() ? HEAP_PER_COMPRESSED_BYTE : HEAP_PER_BYTE);
    return kept;
  }

  private static void requireRoom(List<StoredLine> lines, ByteArrayOutputStream line) {
    if (line.size() > Event.MAX_BYTES) {
      throw new BadInputException("line " + (lines.size() + 1) + " is over the limit of 2 MiB");
    }
    if (lines.size() > MAX_LINES) {
      throw new BadInputException("more than the limit of 1,000,000 lines");
    }
  }
}
