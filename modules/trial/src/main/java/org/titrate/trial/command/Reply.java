package org.titrate.trial.command;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.json.LabelledEnum;

/**
 * The answer to one command.
 *
 * @param id absent only if the record was too damaged to tell, like {@code trial}
 * @param version the trial's version once the command was handled; 0 if there is no such trial
 * @param checkpoint a signed note over the trial's log, for the sender to keep as a witness
 */
public record Reply(
    @Nullable String id,
    @Nullable String trial,
    Status status,
    long version,
    @Nullable Fault error,
    @Nullable Integer cohort,
    @Nullable String regimen,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings,
    @Nullable String checkpoint) {

  public enum Status implements LabelledEnum {
    ACCEPTED,
    DUPLICATE,
    REFUSED
  }

  /** Why a command was refused. Programs match on the code. */
  public record Fault(String code, String message) {}

  public Reply {
    warnings = List.copyOf(requireNonNullElse(warnings, List.of()));
  }

  public static Reply refused(
      @Nullable String id, @Nullable String trial, long version, String code, String message) {
    return new Reply(
        id, trial, Status.REFUSED, version, new Fault(code, message), null, null, List.of(), null);
  }

  /** The answer to the same command sent again. */
  public Reply repeated() {
    return status == Status.REFUSED
        ? this
        : new Reply(
            id, trial, Status.DUPLICATE, version, null, cohort, regimen, warnings, checkpoint);
  }

  public Reply withCheckpoint(@Nullable String signedNote) {
    return new Reply(id, trial, status, version, error, cohort, regimen, warnings, signedNote);
  }
}
