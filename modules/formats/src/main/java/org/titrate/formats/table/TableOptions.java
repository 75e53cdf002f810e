package org.titrate.formats.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user said about a file that the file cannot say itself. Null means "work it out". */
public record TableOptions(@Nullable Charset encoding, @Nullable String sheet) {
  public static final TableOptions DETECT = new TableOptions(null, null);
}
