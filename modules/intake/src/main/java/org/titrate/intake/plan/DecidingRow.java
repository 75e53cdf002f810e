package org.titrate.intake.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.rows.OutcomeRows;
import org.titrate.intake.rows.RowOutcome;
import org.titrate.trial.command.Endpoint;

/** From a patient's rows, in any order, to the one that decides an outcome. */
final class DecidingRow {
  private final OutcomeRows outcomeRows;
  private final OutcomeDater dating;
  private final String column;
  private final List<DatedRowOutcome> claims = new ArrayList<>();

  private DecidingRow(OutcomeRows outcomeRows, OutcomeDater dating) {
    this.outcomeRows = outcomeRows;
    this.dating = dating;
    this.column = outcomeRows.columns().valueName();
  }

  /** Null if no row decides. Every other row gets its finding here. */
  static @Nullable DatedRowOutcome decisive(OutcomeRows outcomeRows, OutcomeDater dating) {
    return new DecidingRow(outcomeRows, dating).weigh();
  }

  private @Nullable DatedRowOutcome weigh() {
    for (RowOutcome claim : outcomeRows.claims()) {
      DatedRowOutcome dated = dating.date(claim, outcomeRows);
      if (dated != null) {
        claims.add(dated);
      }
    }
    refuseDisagreements();
    // Of two rows for one day, the graver speaks for the toxicity.
    claims.sort(
        Comparator.comparing(DatedRowOutcome::day)
            .thenComparing(
                dated -> dated.claim().grade(), Comparator.nullsLast(Comparator.reverseOrder())));
    DatedRowOutcome decisive = choose();
    boolean toxicity = decisive != null && decisive.meaning() == CodeMeaning.YES && isOfToxicity();
    if (outcomeRows.refusedRow() != OutcomeRows.NO_ROW && !toxicity) {
      // The refused row might have decided otherwise. Nothing can outweigh a toxicity.
      decisive = null;
    }
    for (DatedRowOutcome other : claims) {
      if (!other.equals(decisive)) {
        setAside(other, decisive);
      }
    }
    return decisive;
  }

  private void refuseDisagreements() {
    if (claims.size() < 2) {
      return;
    }
    if (dating.rowPerPatient()) {
      refuseUnless(dated -> "patient", dated -> List.of(dated.meaning(), dated.day()), "patient");
    } else {
      refuseUnless(DatedRowOutcome::day, DatedRowOutcome::meaning, "day");
      refuseUnless(
          dated -> dated.claim().visit().isEmpty() ? dated.day() : dated.claim().visit(),
          DatedRowOutcome::meaning,
          "visit");
    }
  }

  /** Refuses every row of each group whose rows do not all say the same. */
  private void refuseUnless(
      Function<DatedRowOutcome, Object> group,
      Function<DatedRowOutcome, Object> says,
      String same) {
    Map<Object, DatedRowOutcome> firsts = new HashMap<>();
    Map<Object, String> disputes = new HashMap<>();
    for (DatedRowOutcome dated : claims) {
      DatedRowOutcome first = firsts.computeIfAbsent(group.apply(dated), key -> dated);
      if (!says.apply(first).equals(says.apply(dated))) {
        disputes.computeIfAbsent(group.apply(dated), key -> disagreement(first, dated, same));
      }
    }
    for (DatedRowOutcome dated : claims) {
      String cause = disputes.get(group.apply(dated));
      if (cause != null) {
        outcomeRows.refuse(dated.claim(), column, cause);
      }
    }
    claims.removeIf(dated -> disputes.containsKey(group.apply(dated)));
  }

  private String disagreement(DatedRowOutcome one, DatedRowOutcome other, String same) {
    return "rows %s and %s are for the same %s and disagree; %s"
        .formatted(
            one.row(),
            other.row(),
            same,
            dating.rowPerPatient()
                ? "keep one, or use a --mapping with \"rows: assessment\""
                : "mend one, or choose one evaluator with the mapping's \"where\"");
  }

  private @Nullable DatedRowOutcome choose() {
    DatedRowOutcome no = null;
    DatedRowOutcome missing = null;
    boolean lateYes = false;
    for (DatedRowOutcome dated : claims) {
      if (dating.isLateYes(dated.claim(), dated.day(), outcomeRows)) {
        // It may have begun within the window, so no later visit can show that it did not.
        lateYes = true;
      } else if (dated.meaning() == CodeMeaning.YES) {
        return dated;
      } else if (dated.meaning() == CodeMeaning.MISSING) {
        missing = missing == null ? dated : missing;
      } else if (!lateYes && isNo(dated)) {
        no = no == null ? dated : no;
        if (dated.meaning() == CodeMeaning.NO && !isOfToxicity()) {
          // A response after progression is not counted.
          break;
        }
      }
    }
    return no != null ? no : missing;
  }

  private boolean isNo(DatedRowOutcome dated) {
    return dated.meaning() == CodeMeaning.NO || dating.closesWindow(dated.day(), outcomeRows);
  }

  private void setAside(DatedRowOutcome dated, @Nullable DatedRowOutcome decisive) {
    boolean yes = dated.meaning() == CodeMeaning.YES;
    if (yes && (decisive == null || decisive.meaning() != CodeMeaning.YES)) {
      String what = outcomeRows.endpoint().inWords(dated.meaning().outcome());
      dated
          .line()
          .ignoreWithWarning(column, "it reports a " + what + ", but " + why(dated, decisive));
    } else {
      dated.line().add(RowStatus.IGNORED, column, why(dated, decisive));
    }
  }

  private String why(DatedRowOutcome dated, @Nullable DatedRowOutcome decisive) {
    if (dating.isLateYes(dated.claim(), dated.day(), outcomeRows)) {
      return "it is dated after the window ended on " + dating.due(outcomeRows);
    }
    if (decisive != null) {
      return "row " + decisive.row() + " decides this patient's outcome";
    }
    if (outcomeRows.refusedRow() != OutcomeRows.NO_ROW) {
      return "row " + outcomeRows.refusedRow() + ", for the same patient, is refused";
    }
    return isNo(dated)
        ? "it follows a yes dated after the window; record this outcome by hand"
        : "none so far, and the window runs until " + dating.due(outcomeRows);
  }

  private boolean isOfToxicity() {
    return outcomeRows.endpoint() == Endpoint.TOXICITY;
  }
}
