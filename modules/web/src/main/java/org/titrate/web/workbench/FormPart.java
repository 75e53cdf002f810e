package org.titrate.web.workbench;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.web.layout.Field;

/**
 * One field of the protocol's form, or a titled group of parts.
 *
 * @param key its path in the protocol, such as {@code design.prior}
 * @param field null for a group
 * @param row whether the group is one entry of a list
 */
public record FormPart(
    String key,
    String title,
    String help,
    @Nullable Field field,
    List<FormPart> parts,
    boolean row) {

  /** This part and all within it. */
  Stream<FormPart> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(FormPart::all));
  }
}
