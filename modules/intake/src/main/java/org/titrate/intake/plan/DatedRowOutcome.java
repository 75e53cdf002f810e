package org.titrate.intake.plan;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
import org.titrate.intake.rows.RowOutcome;

/** A row's answer and its day. {@code completed} says that a partial date was filled in. */
record DatedRowOutcome(RowOutcome answer, LocalDate day, boolean completed) {
  CodeMeaning meaning() {
    return answer.meaning();
  }

  Line line() {
    return answer.line();
  }

  String column() {
    return answer.columns().valueName();
  }

  DatedRowOutcome graded(int grade, @Nullable String term) {
    return new DatedRowOutcome(
        new RowOutcome(
            line(), answer.columns(), meaning(), answer.date(), answer.visit(), grade, term),
        day,
        completed);
  }
}
