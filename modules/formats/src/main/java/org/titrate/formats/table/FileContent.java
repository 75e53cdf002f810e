package org.titrate.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.BoundedInput;

/** A file's bytes, unpacked on demand and within limits if they are compressed. */
final class FileContent {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int GZIP = 0x1F8B;
  static final int START_BYTES = 512;

  /** One reading of a JSON file. */
  interface JsonPass {
    void over(JsonParser json, BoundedInput bounds) throws IOException;
  }

  private final byte[] bytes;
  private final int magic;

  FileContent(byte[] bytes) {
    this.bytes = bytes;
    this.magic = bytes.length < 2 ? 0 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
  }

  /** Dataset-JSON's specification says zlib, and CDISC's own example is gzip. */
  boolean isCompressed() {
    return magic == GZIP
        || magic == 0x7801
        || magic == 0x785E
        || magic == 0x789C
        || magic == 0x78DA;
  }

  /** The first bytes once unpacked, a character each. */
  String start() {
    try (InputStream in = open()) {
      return new String(in.readNBytes(START_BYTES), ISO_8859_1);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** All of it. It is measured first, so that a file past the limit takes no memory. */
  byte[] unpacked() {
    if (!isCompressed()) {
      return bytes;
    }
    try (InputStream measured = open();
        InputStream in = open()) {
      byte[] block = new byte[1 << 16];
      int size = 0;
      for (int count = 0; count >= 0; count = measured.read(block)) {
        size += count;
        if (size > InputTable.MAX_BYTES) {
          throw new BadInputException(BoundedInput.unpacksPast(InputTable.MAX_BYTES));
        }
      }
      byte[] all = new byte[size];
      in.readNBytes(all, 0, size);
      return all;
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** JSON is parsed as it is unpacked, and so may be larger than other files. */
  void readJson(JsonPass pass) {
    BoundedInput bounds = new BoundedInput();
    try (JsonParser json = JSON.createParser(bounds.watching(open()))) {
      pass.over(json, bounds);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() == null ? JsonLocation.NA : e.getLocation();
      throw new BadInputException(
          "the file is not valid JSON in UTF-8, or is cut short (line %s, column %s)"
              .formatted(at.getLineNr(), at.getColumnNr()),
          e);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private InputStream open() throws IOException {
    InputStream in = new ByteArrayInputStream(bytes);
    if (!isCompressed()) {
      return in;
    }
    return magic == GZIP ? new GZIPInputStream(in) : new InflaterInputStream(in);
  }

  private BadInputException damaged(IOException cause) {
    return new BadInputException(
        "the " + (isCompressed() ? "compressed " : "") + "file is damaged or cut short", cause);
  }
}
