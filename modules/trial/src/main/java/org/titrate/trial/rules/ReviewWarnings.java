package org.titrate.trial.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.Trial;

/** Review items as the warnings of a reply. None names a patient. */
public final class ReviewWarnings {
  private static final int MOST_LISTED = 10;

  private ReviewWarnings() {}

  /** The open items, for whoever is about to dose a patient. */
  public static List<String> open(Trial trial) {
    return open(trial.reviews().items());
  }

  static List<String> open(List<ReviewItem> items) {
    return summary(
        items,
        item ->
            "The committee has not yet reviewed this (%s, version %d): %s"
                .formatted(item.kind().label(), item.version(), item.message()));
  }

  /** For the reply to the command that opened the item. */
  static String opened(ReviewItem item, boolean closedTrial) {
    String effect =
        item.holds() && !closedTrial
            ? "Enrolment is on hold until the committee has reviewed this"
            : "The committee should review this";
    return "%s (%s): %s".formatted(effect, item.kind().label(), item.message());
  }

  /** The latest few, so that a reply does not grow with the trial. */
  static List<String> summary(List<ReviewItem> items, Function<ReviewItem, String> words) {
    int earlier = Math.max(0, items.size() - MOST_LISTED);
    List<String> lines =
        new ArrayList<>(items.subList(earlier, items.size()).stream().map(words).toList());
    if (earlier > 0) {
      lines.add("The trial's status lists " + earlier + " more for review.");
    }
    return lines;
  }
}
