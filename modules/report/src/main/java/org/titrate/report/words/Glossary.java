package org.titrate.report.words;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A line of help for the trade's terms, to stand where a page first uses them. */
public final class Glossary {
  private record Term(String word, String meaning) {}

  private static final List<Term> TERMS =
      List.of(
          new Term(
              "dlt",
              "A dose-limiting toxicity (DLT) is an adverse event that the protocol counts against"
                  + " the dose."),
          new Term(
              "mtd",
              "The maximum tolerated dose (MTD) is the dose level that the design selects for its"
                  + " acceptable DLT rate."),
          new Term(
              "escalation boundary",
              "The boundaries are the DLT rates at which the design moves up or down a dose level."),
          new Term("evaluable", "A patient is evaluable unless the DLT assessment is missing."),
          new Term("admissible", "A regimen is admissible if no rule bars it."),
          new Term(
              "isotonic",
              "An isotonic estimate pools neighbouring dose levels, so that the DLT rate never"
                  + " falls as the dose rises."),
          new Term(
              "backfill",
              "Backfill patients get a lower dose, already cleared, while escalation goes on."),
          new Term(
              "sentinel",
              "A sentinel patient is dosed first on a new dose level, and watched before the"
                  + " others."));

  private Glossary() {}

  /** A sentence for each term that the texts use; empty if they use none. */
  public static String explain(String... texts) {
    String all = String.join(" ", texts).toLowerCase(Locale.ROOT);
    return TERMS.stream()
        .filter(term -> all.contains(term.word()))
        .map(Term::meaning)
        .collect(Collectors.joining(" "));
  }
}
