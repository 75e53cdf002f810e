package org.titrate.formats.table;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.titrate.formats.error.BadInputException;

/** Bounds what a parser may take in all, and what it may gather for one row. */
final class BoundedInput {
  static final int MIB = 1 << 20;
  static final long MAX_UNPACKED_BYTES = 256L * MIB;
  private static final int MAX_ROW_BYTES = 2 * MIB;

  private final long limit;
  private final String pastLimit;
  private long taken;
  private long rowStart;

  BoundedInput(long limit, String pastLimit) {
    this.limit = limit;
    this.pastLimit = pastLimit;
  }

  BoundedInput() {
    this(MAX_UNPACKED_BYTES, unpacksTooFar());
  }

  static String unpacksTooFar() {
    return "the file unpacks to more than the limit of " + MAX_UNPACKED_BYTES / MIB + " MiB";
  }

  void nextRow() {
    rowStart = taken;
  }

  void take(int count) {
    taken += Math.max(count, 0);
    if (taken > limit) {
      throw new BadInputException(pastLimit);
    }
    if (taken - rowStart > MAX_ROW_BYTES) {
      throw new BadInputException(
          "a row is longer than the limit of " + MAX_ROW_BYTES / MIB + " MiB");
    }
  }

  InputStream watching(InputStream source) {
    return new ProxyInputStream(source) {
      @Override
      protected void afterRead(int count) throws IOException {
        take(count);
      }
    };
  }
}
