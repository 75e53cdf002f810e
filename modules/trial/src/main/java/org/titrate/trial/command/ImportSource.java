package org.titrate.trial.command;

import org.jspecify.annotations.Nullable;

/**
 * The imported file and the row that a command was made from.
 *
 * @param withheld why the file was not applied. Such a command is refused, and so a toxicity in
 *     that file holds enrolment like any other refused report of one.
 */
public record ImportSource(String sha256, int row, @Nullable String withheld) {
  public ImportSource(String sha256, int row) {
    this(sha256, row, null);
  }
}
