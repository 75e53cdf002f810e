package org.titrate.formats.xlsx;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A tab of a workbook. Its rows are read afresh at each scan, hidden and filtered ones too. */
public final class Worksheet {
  private final Workbook workbook;
  private final String part;
  private final String name;
  private final boolean hidden;
  private @Nullable SheetSettings settings;

  Worksheet(Workbook workbook, String part, String name, boolean hidden) {
    this.workbook = workbook;
    this.part = part;
    this.name = name;
    this.hidden = hidden;
  }

  public String name() {
    return name;
  }

  public boolean isHidden() {
    return hidden;
  }

  /** Shows each row in turn, until the visitor returns false. */
  public void scan(Predicate<SheetRow> visitor) {
    if (settings == null) {
      settings = new SheetSettings(workbook, part);
    }
    SheetScanner scanner = new SheetScanner(workbook, settings);
    workbook.read(part, xml -> scanner.scan(xml, visitor));
  }
}
