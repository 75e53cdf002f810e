package org.titrate.intake;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/** What the user chose for one import. Null or blank, as from an empty form field, is no choice. */
public final class ImportOptions {
  private static final int MAX_REASON = 10_000;

  @Nullable String site;
  @Nullable String sheet;
  @Nullable String encoding;
  @Nullable String dateOrder;
  @Nullable String partialDates;
  @Nullable String correct;
  boolean skipRefused;
  Function<String, Optional<String>> whenUnreadable = cause -> Optional.empty();

  /** Speak for this site alone. Nothing is then said of any other site's patients. */
  public ImportOptions site(@Nullable String id) {
    site = given(id);
    return this;
  }

  public ImportOptions sheet(@Nullable String name) {
    sheet = given(name);
    return this;
  }

  public ImportOptions encoding(@Nullable String name) {
    encoding = given(name);
    return this;
  }

  /** {@code dmy}, {@code mdy} or {@code ymd}. */
  public ImportOptions dateOrder(@Nullable String order) {
    dateOrder = given(order);
    return this;
  }

  /** Take a date such as 2026-03 as the {@code first} or {@code last} day that it can be. */
  public ImportOptions partialDates(@Nullable String end) {
    String chosen = given(end);
    if (chosen != null && !chosen.matches("first|last")) {
      throw new BadInputException(
          "--partial-dates is first or last, not " + PrintableText.quoted(chosen));
    }
    partialDates = chosen;
    return this;
  }

  /** Apply changed values as corrections, for this reason. */
  public ImportOptions correct(@Nullable String reason) {
    if (reason != null && reason.length() > MAX_REASON) {
      throw new BadInputException("the reason is longer than " + MAX_REASON + " characters");
    }
    correct = given(reason);
    return this;
  }

  /** Apply the other rows of a file that has refused ones. */
  public ImportOptions skipRefused(boolean skip) {
    skipRefused = skip;
    return this;
  }

  /**
   * Who is told why a file cannot be parsed, as it may have reported a toxicity. What it returns is
   * added to the error. It does not hear of a mistake in an option or a mapping.
   */
  public ImportOptions whenUnreadable(Function<String, Optional<String>> listener) {
    whenUnreadable = listener;
    return this;
  }

  private static @Nullable String given(@Nullable String text) {
    return text == null || text.isBlank() ? null : text.strip();
  }
}
