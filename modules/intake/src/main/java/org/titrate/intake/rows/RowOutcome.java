package org.titrate.intake.rows;

import org.jspecify.annotations.Nullable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.receipt.ReceiptBuilder;

/** What one row says about one outcome. The date is still text: later rows may settle its order. */
public record RowOutcome(
    ReceiptBuilder.Line line,
    CodeMeaning meaning,
    String date,
    String visit,
    @Nullable Integer grade,
    @Nullable String term) {}
