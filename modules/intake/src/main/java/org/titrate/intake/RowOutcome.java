package org.titrate.intake;

import org.jspecify.annotations.Nullable;

/** What one row says about one outcome. The date is still text: later rows may settle its order. */
record RowOutcome(
    ReceiptBuilder.Line line,
    CodeMeaning meaning,
    String date,
    String visit,
    @Nullable Integer grade,
    @Nullable String term) {}
