package org.titrate.trial.command;

import org.jspecify.annotations.Nullable;

/** What every command carries. In JSON these fields stand beside the command's own. */
public record CommandHeader(
    String id,
    String trial,
    @Nullable String note,
    @Nullable Long expectedVersion,
    @Nullable ImportSource source) {
  public static CommandHeader of(String id, String trial) {
    return new CommandHeader(id, trial, null, null, null);
  }
}
