package org.titrate.engine.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import net.jpountz.lz4.LZ4CompressorWithLength;
import net.jpountz.lz4.LZ4DecompressorWithLength;
import net.jpountz.lz4.LZ4Factory;
import org.titrate.formats.json.Json;

/**
 * How values become bytes in the tables. Only standings and outbox rows are compressed: they are
 * most of what a command writes, and are rewritten or removed soon after.
 */
public final class Encoding {
  // Pure Java: the native one would be unpacked to a temporary file at each start.
  private static final LZ4Factory FACTORY = LZ4Factory.safeInstance();

  private Encoding() {}

  public static byte[] toJson(Object value) {
    try {
      return Json.mapper().writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("cannot be written as JSON: " + value.getClass(), e);
    }
  }

  public static <T> T fromJson(byte[] stored, Class<T> type) {
    return Json.bind(Json.parse(stored, Integer.MAX_VALUE), type);
  }

  public static byte[] compress(byte[] bytes) {
    return new LZ4CompressorWithLength(FACTORY.fastCompressor()).compress(bytes);
  }

  public static byte[] expand(byte[] compressed) {
    return new LZ4DecompressorWithLength(FACTORY.safeDecompressor()).decompress(compressed);
  }
}
