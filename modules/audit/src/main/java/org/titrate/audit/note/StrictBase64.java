package org.titrate.audit.note;

import java.util.Base64;
import org.titrate.formats.error.BadInputException;

/** Standard, padded base64 with one spelling for each value, which the JDK does not insist on. */
final class StrictBase64 {
  private StrictBase64() {}

  static String encode(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  static byte[] decode(String text, String what) {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(what + " is not base64", e);
    }
    if (!encode(bytes).equals(text)) {
      throw new BadInputException(what + " is not standard, padded base64");
    }
    return bytes;
  }
}
