package org.titrate.engine.outbox;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.store.Encoding;

/** Many outgoing messages as one row of the outbox, since a row costs more than its bytes. */
final class OutboxBatch {
  private OutboxBatch() {}

  static byte[] pack(List<OutgoingMessage> messages) {
    int size = messages.stream().mapToInt(message -> message.value().length + 160).sum();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(size);
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (OutgoingMessage message : messages) {
        out.writeUTF(message.kind().name());
        out.writeUTF(message.id());
        out.writeUTF(Objects.requireNonNullElse(message.trial(), ""));
        out.writeUTF(Objects.requireNonNullElse(message.site(), ""));
        out.writeUTF(message.type());
        out.writeUTF(message.time());
        out.writeInt(message.value().length);
        out.write(message.value());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Encoding.compress(bytes.toByteArray());
  }

  static List<OutgoingMessage> unpack(byte[] row) {
    List<OutgoingMessage> messages = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(Encoding.expand(row)))) {
      while (in.available() > 0) {
        messages.add(
            new OutgoingMessage(
                OutgoingMessage.Kind.valueOf(in.readUTF()),
                in.readUTF(),
                unlessEmpty(in.readUTF()),
                unlessEmpty(in.readUTF()),
                in.readUTF(),
                in.readUTF(),
                value(in)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return messages;
  }

  private static byte[] value(DataInputStream in) throws IOException {
    byte[] value = new byte[in.readInt()];
    in.readFully(value);
    return value;
  }

  private static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }
}
