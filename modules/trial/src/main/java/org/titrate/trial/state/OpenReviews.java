package org.titrate.trial.state;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.titrate.trial.command.EventTime;

/** The review items that nobody has closed, oldest first. */
public final class OpenReviews {
  private final List<ReviewItem> items = new ArrayList<>();
  private final List<EventTime> dates = new ArrayList<>();
  // Apart, since under advisory review the others may pile up for a whole trial.
  private final List<ReviewItem> holding = new ArrayList<>();

  void open(ReviewItem item, EventTime occurredAt) {
    items.add(item);
    dates.add(occurredAt);
    if (item.holds()) {
      holding.add(item);
    }
  }

  void closeUpTo(long version) {
    int closed = (int) items.stream().takeWhile(item -> item.version() <= version).count();
    items.subList(0, closed).clear();
    dates.subList(0, closed).clear();
    holding.removeIf(item -> item.version() <= version);
  }

  /** Those whose cause had occurred by {@code cut}. */
  OpenReviews asOf(Instant cut, ZoneId zone) {
    OpenReviews then = new OpenReviews();
    for (int i = 0; i < items.size(); i++) {
      if (dates.get(i).isBy(cut, zone)) {
        then.open(items.get(i), dates.get(i));
      }
    }
    return then;
  }

  public List<ReviewItem> items() {
    return Collections.unmodifiableList(items);
  }

  /** Those that hold enrolment, among them every death. */
  public List<ReviewItem> holding() {
    return Collections.unmodifiableList(holding);
  }
}
