package org.titrate.intake.receipt;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.json.LabelledEnum;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;

/**
 * What became of a file.
 *
 * @param recorded how many outcomes and corrections the trial accepted
 * @param counts how many rows had each status, by its label
 * @param rows every row but the header and the empty ones, once and in order
 * @param vanished outcomes on record that the file could give and does not; they stay on record
 */
public record Receipt(
    String file,
    String sha256,
    String trial,
    State state,
    int recorded,
    Map<String, Integer> counts,
    List<Entry> rows,
    List<Vanished> vanished,
    List<String> warnings) {

  /** Whether the file was acted on. */
  public enum State implements LabelledEnum {
    DRY_RUN,
    APPLIED,
    /** It has refused rows, so nothing was recorded. */
    WITHHELD
  }

  /** In rising order of gravity: a row takes the gravest of its findings. */
  public enum RowStatus implements LabelledEnum {
    IGNORED,
    UNCHANGED,
    NEW,
    CHANGED,
    REFUSED
  }

  /**
   * One row of the file.
   *
   * @param sheet its sheet, if rows of several are in the receipt
   * @param patient as the file has it, and so it may be blank
   */
  public record Entry(
      @Nullable String sheet, int row, String patient, RowStatus status, List<Finding> findings) {
    public static Entry of(
        @Nullable String sheet, int row, String patient, List<Finding> findings) {
      RowStatus gravest =
          findings.stream().map(Finding::status).max(Comparator.naturalOrder()).orElseThrow();
      return new Entry(sheet, row, patient, gravest, List.copyOf(findings));
    }
  }

  /** What one cell came to. With no {@code column}, it is about the whole row. */
  public record Finding(RowStatus status, @Nullable String column, String message) {}

  /** An outcome on record that the file does not have. */
  public record Vanished(
      String patient, Endpoint endpoint, Outcome value, @Nullable EventTime occurredAt) {}

  public int count(RowStatus status) {
    return counts.getOrDefault(status.label(), 0);
  }

  public static Map<String, Integer> counted(List<Entry> rows) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (RowStatus status :
        List.of(
            RowStatus.NEW,
            RowStatus.UNCHANGED,
            RowStatus.CHANGED,
            RowStatus.IGNORED,
            RowStatus.REFUSED)) {
      counts.put(status.label(), (int) rows.stream().filter(row -> row.status() == status).count());
    }
    return counts;
  }
}
