package org.titrate.formats.table;

import java.util.function.Predicate;

/** Rows whose header has not yet been found. They are read afresh at each scan, and never kept. */
interface RawRows {
  /** Shows each row in turn, until the visitor returns false. */
  void scan(Predicate<InputRow> visitor);
}
