package org.titrate.intake.rows;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.view.PatientStatus;

/** All that a file says about one outcome of one patient. */
public final class OutcomeRows {
  /** What a row that is not recorded says of toxicity. The last two hold enrolment. */
  public enum Toxicity {
    NONE,
    POSSIBLE,
    STATED
  }

  /**
   * A row that gives no answer, though it has a date or describes an event.
   *
   * @param event it describes an adverse event that may be dose-limiting
   * @param warning what to say of it; null if the receipt has said enough
   */
  public record Unanswered(
      Line line, OutcomeColumns columns, String date, boolean event, @Nullable String warning) {}

  /** A grade that the committee must see, whatever its row says of dose-limiting toxicity. */
  public record SevereGrade(Line line, int grade, @Nullable String term) {}

  private final PatientStatus patient;
  private final Endpoint endpoint;
  private final List<RowOutcome> answers = new ArrayList<>(1);
  private final List<Unanswered> unanswered = new ArrayList<>(0);
  private @Nullable Line doubtful;
  private @Nullable Line toxicityLine;
  private Toxicity toxicity = Toxicity.NONE;
  private @Nullable SevereGrade severe;

  OutcomeRows(PatientStatus patient, Endpoint endpoint) {
    this.patient = patient;
    this.endpoint = endpoint;
  }

  public PatientStatus patient() {
    return patient;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  public List<RowOutcome> answers() {
    return answers;
  }

  public List<Unanswered> unanswered() {
    return unanswered;
  }

  /** The first row that might have decided otherwise, so that only a toxicity can be recorded. */
  public @Nullable Line doubtful() {
    return doubtful;
  }

  /** The row whose toxicity must be counted, or else hold enrolment. */
  public @Nullable Line toxicityLine() {
    return toxicityLine;
  }

  public Toxicity toxicity() {
    return toxicity;
  }

  /** The highest of the severe grades. */
  public @Nullable SevereGrade severe() {
    return severe;
  }

  public void refuse(RowOutcome answer, String column, String cause) {
    answer.line().add(RowStatus.REFUSED, column, cause);
    addDoubtful(
        answer.line(), answer.meaning() == CodeMeaning.YES ? Toxicity.STATED : Toxicity.NONE);
  }

  public void addDoubtful(Line line, Toxicity says) {
    doubtful = doubtful == null ? line : doubtful;
    addToxicity(line, says);
  }

  public void addToxicity(Line line, Toxicity says) {
    if (endpoint == Endpoint.TOXICITY && says.compareTo(toxicity) > 0) {
      toxicity = says;
      toxicityLine = line;
    }
  }

  void addSevere(SevereGrade grade) {
    severe = severe == null || grade.grade() > severe.grade() ? grade : severe;
  }
}
