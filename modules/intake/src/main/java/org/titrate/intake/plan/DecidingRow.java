package org.titrate.intake.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
import org.titrate.intake.rows.OutcomeRows;
import org.titrate.intake.rows.OutcomeRows.Toxicity;
import org.titrate.intake.rows.OutcomeRows.Unanswered;
import org.titrate.intake.rows.RowOutcome;
import org.titrate.trial.command.Endpoint;

/** From a patient's rows, in any order, to the one that decides an outcome. */
final class DecidingRow {
  /** Of one row's columns for one day, a ticked choice outranks the unticked ones. */
  private static final List<CodeMeaning> PRECEDENCE =
      List.of(CodeMeaning.YES, CodeMeaning.MISSING, CodeMeaning.NO, CodeMeaning.NO_SO_FAR);

  private final OutcomeRows rows;
  private final OutcomeDater dater;
  private final List<DatedRowOutcome> answers = new ArrayList<>();

  private DecidingRow(OutcomeRows rows, OutcomeDater dater) {
    this.rows = rows;
    this.dater = dater;
  }

  /** Null if no row decides. Every other row gets its finding here. */
  static @Nullable DatedRowOutcome of(OutcomeRows rows, OutcomeDater dater) {
    return new DecidingRow(rows, dater).find();
  }

  private @Nullable DatedRowOutcome find() {
    for (RowOutcome answer : rows.answers()) {
      DatedRowOutcome dated = dater.date(answer, rows);
      if (dated != null) {
        answers.add(dated);
      }
    }
    rows.unanswered().forEach(this::consider);
    if (answers.size() > 1) {
      dropOutrankedColumns();
      refuseDisagreements();
    }
    // Of two rows for one day, the graver speaks for the toxicity.
    answers.sort(
        Comparator.comparing(DatedRowOutcome::day)
            .thenComparing(
                dated -> dated.answer().grade(), Comparator.nullsLast(Comparator.reverseOrder())));
    DatedRowOutcome deciding = choose();
    boolean toxicity = deciding != null && deciding.meaning() == CodeMeaning.YES && isOfToxicity();
    if (rows.doubtful() != null && !toxicity) {
      // The doubtful row might have decided otherwise. Nothing can outweigh a toxicity.
      deciding = null;
    }
    for (DatedRowOutcome other : answers) {
      if (!other.equals(deciding)) {
        setAside(other, deciding);
      }
    }
    return deciding;
  }

  private void consider(Unanswered row) {
    boolean inWindow = dater.mayBeInWindow(row, rows);
    String message = row.warning();
    if (message != null && (inWindow || row.event() || row.columns().isOnePerPatient())) {
      row.line()
          .ignoreWithWarning(
              row.columns().valueName(),
              message + (row.event() && !inWindow ? ", and it is dated outside the window" : ""));
    }
    if (inWindow) {
      rows.addDoubtful(row.line(), row.event() ? Toxicity.POSSIBLE : Toxicity.NONE);
    }
  }

  private void dropOutrankedColumns() {
    if (!answers.get(0).answer().columns().mapping().wide()) {
      return;
    }
    Map<Object, Integer> best = new HashMap<>();
    answers.forEach(
        dated ->
            best.merge(
                List.of(dated.line(), dated.day()),
                PRECEDENCE.indexOf(dated.meaning()),
                Math::min));
    answers.removeIf(
        dated ->
            !Objects.equals(
                best.get(List.of(dated.line(), dated.day())), PRECEDENCE.indexOf(dated.meaning())));
  }

  private void refuseDisagreements() {
    if (answers.get(0).answer().columns().isOnePerPatient()) {
      refuseUnless(dated -> "patient", dated -> List.of(dated.meaning(), dated.day()), "patient");
    } else {
      refuseUnless(DatedRowOutcome::day, DatedRowOutcome::meaning, "day");
      refuseUnless(
          dated ->
              dated.answer().visit().isEmpty()
                  ? dated.day()
                  : List.of(dated.answer().visit(), dated.answer().columns().mapping().column()),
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
    for (DatedRowOutcome dated : answers) {
      DatedRowOutcome first = firsts.computeIfAbsent(group.apply(dated), key -> dated);
      if (!says.apply(first).equals(says.apply(dated))) {
        disputes.computeIfAbsent(group.apply(dated), key -> disagreement(first, dated, same));
      }
    }
    for (DatedRowOutcome dated : answers) {
      String cause = disputes.get(group.apply(dated));
      if (cause != null) {
        rows.refuse(dated.answer(), dated.column(), cause);
      }
    }
    answers.removeIf(dated -> disputes.containsKey(group.apply(dated)));
  }

  private static String disagreement(DatedRowOutcome one, DatedRowOutcome other, String same) {
    String remedy =
        !Objects.equals(one.line().sheet(), other.line().sheet())
            ? "keep one, or choose a --sheet"
            : one.answer().columns().isOnePerPatient()
                ? "keep one, or use a --mapping with \"rows: assessment\""
                : "correct one, or choose one evaluator with the mapping's \"where\"";
    return "rows %s and %s are for the same %s and disagree; %s"
        .formatted(one.line().place(), other.line().place(), same, remedy);
  }

  private @Nullable DatedRowOutcome choose() {
    DatedRowOutcome no = null;
    DatedRowOutcome missing = null;
    boolean lateYes = false;
    for (DatedRowOutcome dated : answers) {
      if (dater.isLateYes(dated.answer(), dated.day(), rows)) {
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
    return dated.meaning() == CodeMeaning.NO || dater.closesWindow(dated.day(), rows);
  }

  private void setAside(DatedRowOutcome dated, @Nullable DatedRowOutcome deciding) {
    boolean yes = dated.meaning() == CodeMeaning.YES;
    if (yes && (deciding == null || deciding.meaning() != CodeMeaning.YES)) {
      String what = rows.endpoint().inWords(dated.meaning().outcome());
      dated
          .line()
          .ignoreWithWarning(
              dated.column(), "it reports a " + what + ", but " + why(dated, deciding));
    } else {
      dated.line().add(RowStatus.IGNORED, dated.column(), why(dated, deciding));
    }
  }

  private String why(DatedRowOutcome dated, @Nullable DatedRowOutcome deciding) {
    if (dater.isLateYes(dated.answer(), dated.day(), rows)) {
      return "it is dated after the window ended on " + dater.due(rows);
    }
    if (deciding != null) {
      boolean sameRow = deciding.line().equals(dated.line());
      return (sameRow ? "column " + deciding.column() : "row " + deciding.line().place())
          + " decides this patient's outcome";
    }
    Line doubtful = rows.doubtful();
    if (doubtful != null) {
      return "row " + doubtful.place() + ", for the same patient, could say otherwise";
    }
    return isNo(dated)
        ? "it follows a yes dated after the window; record this outcome by hand"
        : "none so far, and the window runs until " + dater.due(rows);
  }

  private boolean isOfToxicity() {
    return rows.endpoint() == Endpoint.TOXICITY;
  }
}
