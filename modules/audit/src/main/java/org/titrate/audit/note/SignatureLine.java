package org.titrate.audit.note;

import java.util.HexFormat;
import org.titrate.formats.error.BadInputException;

/** One signature under a note. The key's id and the signature are in hexadecimal. */
record SignatureLine(String name, String id, String signature) {
  private static final String START = "— ";
  private static final HexFormat HEX = HexFormat.of();

  static SignatureLine of(VerifierKey key, byte[] signature) {
    return new SignatureLine(key.name(), key.id(), HEX.formatHex(signature));
  }

  static SignatureLine parse(String line) {
    int space = line.indexOf(' ', START.length());
    if (!line.startsWith(START) || space < 0) {
      throw new BadInputException("a signature line must read: an em dash, a name, a signature");
    }
    String name = VerifierKey.checkedName(line.substring(START.length(), space));
    byte[] bytes = StrictBase64.decode(line.substring(space + 1), "the signature");
    if (bytes.length <= VerifierKey.ID_LENGTH) {
      throw new BadInputException("the signature is too short");
    }
    return new SignatureLine(
        name,
        HEX.formatHex(bytes, 0, VerifierKey.ID_LENGTH),
        HEX.formatHex(bytes, VerifierKey.ID_LENGTH, bytes.length));
  }

  boolean names(VerifierKey key) {
    return name.equals(key.name()) && id.equals(key.id());
  }

  boolean signs(byte[] message, VerifierKey key) {
    return key.verifies(message, HEX.parseHex(signature));
  }

  String text() {
    return START + name + " " + StrictBase64.encode(HEX.parseHex(id + signature)) + "\n";
  }
}
