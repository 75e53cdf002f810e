package org.titrate.formats.table;

import java.util.function.Predicate;

/** A file's rows, titles and header included. They are read afresh at each scan, and never kept. */
interface RawRows {
  /** Shows each row in turn, until the visitor returns false. */
  void scan(Predicate<InputRow> visitor);

  /** The same rows, read with the knowledge that this is their header. */
  default RawRows under(InputRow header) {
    return this;
  }

  /** How many more fields a row has than it should. Only delimited text can get that wrong. */
  default int surplus(InputRow row) {
    return 0;
  }

  /** Whether every row has the same number of fields, though not the header's. */
  default boolean hasEvenRows() {
    return false;
  }
}
