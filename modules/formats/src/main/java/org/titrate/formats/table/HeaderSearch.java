package org.titrate.formats.table;

import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;

/** The likeliest header near the top of a grid. */
final class HeaderSearch {
  private static final int ROWS_SEARCHED = 100;

  private final RawRows grid;
  private final ExpectedHeader heading;
  private @Nullable InputRow best;
  private @Nullable BadInputException fault;
  private int score;
  private int seen;

  HeaderSearch(RawRows grid, ExpectedHeader heading) {
    this.grid = grid;
    this.heading = heading;
    try {
      grid.scan(this::consider);
    } catch (BadInputException e) {
      // The wrong delimiter trips on quotes. A real fault comes up again when the rows are read.
      fault = e;
    }
  }

  RawRows grid() {
    return grid;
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
    int found = heading.score(row.cells());
    if (found > score || (score == 0 && row.width() > width())) {
      best = row;
      score = found;
    }
    return ++seen < ROWS_SEARCHED;
  }
}
