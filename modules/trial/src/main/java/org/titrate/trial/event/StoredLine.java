package org.titrate.trial.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * The exact bytes of a line of the log. A long line can be held compressed: the decisions of the
 * largest trial allowed come to 200 MB of JSON.
 */
public final class StoredLine {
  private static final int LONG = 4 << 10;

  private final byte[] held;
  private final int length;

  private StoredLine(byte[] held, int length) {
    this.held = held;
    this.length = length;
  }

  public static StoredLine of(byte[] bytes) {
    return new StoredLine(bytes.clone(), bytes.length);
  }

  /** A view that unpacks each line only when it is asked for. */
  public static List<byte[]> bytesOf(List<StoredLine> lines) {
    return new Unpacking(lines);
  }

  /** One of the lines, with no second copy if they are a view from {@link #bytesOf}. */
  public static StoredLine at(List<byte[]> lines, int index) {
    return lines instanceof Unpacking view ? view.lines.get(index) : of(lines.get(index));
  }

  private static final class Unpacking extends AbstractList<byte[]> {
    private final List<StoredLine> lines;

    Unpacking(List<StoredLine> lines) {
      this.lines = lines;
    }

    @Override
    public byte[] get(int index) {
      return lines.get(index).bytes();
    }

    @Override
    public int size() {
      return lines.size();
    }
  }

  /** The same line, compressed if it is long. */
  public StoredLine compact() {
    if (length < LONG || isCompressed()) {
      return this;
    }
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(held);
      deflater.finish();
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      byte[] block = new byte[LONG];
      while (!deflater.finished()) {
        packed.write(block, 0, deflater.deflate(block));
      }
      return packed.size() < length ? new StoredLine(packed.toByteArray(), length) : this;
    } finally {
      deflater.end();
    }
  }

  /** How many bytes it takes in memory. */
  public int heldBytes() {
    return held.length;
  }

  public boolean isCompressed() {
    return held.length < length;
  }

  public byte[] bytes() {
    if (!isCompressed()) {
      return held.clone();
    }
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(held);
      byte[] bytes = new byte[length];
      inflater.inflate(bytes);
      return bytes;
    } catch (DataFormatException e) {
      throw new IllegalStateException("a line was changed in memory", e);
    } finally {
      inflater.end();
    }
  }

  public boolean matches(byte[] bytes) {
    return Arrays.equals(isCompressed() ? bytes() : held, bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredLine line && matches(line.bytes());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes());
  }

  /** The line as text. */
  @Override
  public String toString() {
    return new String(bytes(), UTF_8);
  }
}
