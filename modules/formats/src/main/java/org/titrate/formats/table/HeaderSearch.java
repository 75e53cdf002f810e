package org.titrate.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;

/** The likeliest header near the top of a file or a sheet. It may take up two rows. */
final class HeaderSearch {
  private static final int ROWS_SEARCHED = 100;

  /** Headings that only say that the answer to the heading above them goes here. */
  private static final Set<String> ANSWER = Set.of("yesno", "yn", "result", "outcome");

  private final RawRows rows;
  private final ExpectedHeader expected;
  private @Nullable InputRow best;
  private @Nullable InputRow previous;
  private @Nullable BadInputException fault;
  private int score;
  private int seen;

  HeaderSearch(RawRows rows, ExpectedHeader expected) {
    this.rows = rows;
    this.expected = expected;
    try {
      rows.scan(this::consider);
    } catch (BadInputException e) {
      // The wrong delimiter may pass a limit. A real fault comes up again when the rows are read.
      fault = e;
    }
    previous = null;
  }

  RawRows rows() {
    return rows;
  }

  int score() {
    return score;
  }

  int width() {
    return best == null ? 0 : best.width();
  }

  boolean failed() {
    return fault != null && score == 0;
  }

  /** If no name was recognised, the widest row, so that a message can say what the file has. */
  InputRow header() {
    if (fault != null && score == 0) {
      throw fault;
    }
    if (best == null) {
      throw new BadInputException("the table is empty");
    }
    return best;
  }

  private boolean consider(InputRow row) {
    InputRow candidate = row;
    int found = expected.score(row.cells());
    if (previous != null && previous.number() == row.number() - 1) {
      InputRow joined = joined(previous, row);
      int foundJoined = expected.score(joined.cells());
      // Titles and blank cells must not add up to a header, so a good single row is left alone.
      boolean better = foundJoined > found && foundJoined > score && row.width() > 1;
      if (better && (found < expected.enough() || previous.width() > 1)) {
        candidate = joined;
        found = foundJoined;
      }
    }
    if (found > score || (score == 0 && row.width() > width())) {
      best = candidate;
      score = found;
    }
    previous = row;
    // A data set gives its header as row 0.
    return row.number() > 0 && ++seen < ROWS_SEARCHED;
  }

  /**
   * Two rows as one header. A blank heading takes the name above it, and "Date" under a "Toxicity"
   * that spans several columns becomes "Toxicity Date" if that is a name that is looked for.
   */
  private InputRow joined(InputRow upper, InputRow lower) {
    List<String> names = new ArrayList<>();
    String group = "";
    for (int column = 0; column < Math.max(upper.width(), lower.fields()); column++) {
      String own = lower.cell(column);
      group = upper.cell(column).isEmpty() ? group : upper.cell(column);
      if (own.isEmpty()) {
        names.add(upper.cell(column));
      } else if (expected.has(group + " " + own)) {
        names.add((group + " " + own).strip());
      } else {
        names.add(expected.has(group) && ANSWER.contains(ExpectedHeader.key(own)) ? group : own);
      }
    }
    return new InputRow(lower.number(), names);
  }
}
