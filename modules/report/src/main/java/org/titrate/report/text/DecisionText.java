package org.titrate.report.text;

import org.titrate.report.status.RegimenTables;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.DecisionWords;

/** A decision as a clinician reads it: the advice, its reason, then the figures. */
public final class DecisionText {
  private DecisionText() {}

  public static TextPage addTo(TextPage page, String headline, RegimenTables regimens) {
    return page.paragraph(headline)
        .line(DecisionWords.reason(regimens.decision(), regimens.protocol()))
        .table(regimens.estimates())
        .table(regimens.model())
        .paragraph(regimens.key());
  }
}
