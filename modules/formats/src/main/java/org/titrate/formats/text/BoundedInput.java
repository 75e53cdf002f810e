package org.titrate.formats.text;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.titrate.formats.error.BadInputException;

/** Bounds what a parser may take in all, and what it may gather for one row. */
public final class BoundedInput {
  public static final int MIB = 1 << 20;
  public static final long MAX_UNPACKED_BYTES = 256L * MIB;
  public static final int MAX_ROW_BYTES = 2 * MIB;

  private final long limit;
  private final String pastLimit;
  private long taken;
  private long rowStart;

  public BoundedInput(long limit, String pastLimit) {
    this.limit = limit;
    this.pastLimit = pastLimit;
  }

  public BoundedInput() {
    this(MAX_UNPACKED_BYTES, unpacksPast(MAX_UNPACKED_BYTES));
  }

  public static String unpacksPast(long limit) {
    return "the file unpacks to more than the limit of " + limit / MIB + " MiB";
  }

  public static BadInputException rowTooLong() {
    return new BadInputException(
        "a row is longer than the limit of " + MAX_ROW_BYTES / MIB + " MiB");
  }

  public void nextRow() {
    rowStart = taken;
  }

  private void take(int count) {
    taken += Math.max(count, 0);
    if (taken > limit) {
      throw new BadInputException(pastLimit);
    }
    if (taken - rowStart > MAX_ROW_BYTES) {
      throw rowTooLong();
    }
  }

  public InputStream watching(InputStream source) {
    return new ProxyInputStream(source) {
      @Override
      protected void afterRead(int count) throws IOException {
        take(count);
      }
    };
  }
}
