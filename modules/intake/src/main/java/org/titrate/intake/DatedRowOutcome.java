package org.titrate.intake;

import java.time.LocalDate;

/** A claim and its day. {@code completed} says that the user had a partial date filled in. */
record DatedRowOutcome(RowOutcome claim, LocalDate day, boolean completed) {
  CodeMeaning meaning() {
    return claim.meaning();
  }

  ReceiptBuilder.Line line() {
    return claim.line();
  }

  int row() {
    return claim.line().row();
  }
}
