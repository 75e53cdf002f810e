package org.titrate.intake.plan;

import java.time.LocalDate;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.rows.RowOutcome;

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
