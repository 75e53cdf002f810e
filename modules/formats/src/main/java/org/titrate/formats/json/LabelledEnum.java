package org.titrate.formats.json;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** An enum whose constant {@code LATE_TOXICITY} is written {@code late-toxicity}. */
public interface LabelledEnum {
  String name();

  /** The name used in JSON and text. */
  @JsonValue
  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
