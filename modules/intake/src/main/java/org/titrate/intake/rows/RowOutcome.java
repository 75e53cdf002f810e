package org.titrate.intake.rows;

import org.jspecify.annotations.Nullable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.intake.receipt.ReceiptBuilder.Line;

/** What one row says about one outcome. The date is still text: later rows may settle its order. */
public record RowOutcome(
    Line line,
    OutcomeColumns columns,
    CodeMeaning meaning,
    String date,
    String visit,
    @Nullable Integer grade,
    @Nullable String term) {}
