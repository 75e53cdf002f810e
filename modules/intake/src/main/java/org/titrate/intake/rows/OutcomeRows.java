package org.titrate.intake.rows;

import java.util.ArrayList;
import java.util.List;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.view.PatientStatus;

/** All that a file says about one outcome of one patient. */
public final class OutcomeRows {
  public static final int NO_ROW = 0;

  private final PatientStatus patient;
  private final OutcomeColumns columns;
  private final List<RowOutcome> claims = new ArrayList<>(1);
  private int refusedRow = NO_ROW;
  private int toxicityRow = NO_ROW;
  private int unclearRow = NO_ROW;

  OutcomeRows(PatientStatus patient, OutcomeColumns columns) {
    this.patient = patient;
    this.columns = columns;
  }

  public PatientStatus patient() {
    return patient;
  }

  public OutcomeColumns columns() {
    return columns;
  }

  public Endpoint endpoint() {
    return columns.endpoint();
  }

  public List<RowOutcome> claims() {
    return claims;
  }

  /** The first of its rows to be refused. */
  public int refusedRow() {
    return refusedRow;
  }

  /** A row whose report of a toxicity must be counted or else hold enrolment. */
  public int toxicityRow() {
    return toxicityRow;
  }

  /** A row whose toxicity cell holds no known code, and so may mean yes. */
  public int unclearRow() {
    return unclearRow;
  }

  void unclear(int row) {
    if (endpoint() == Endpoint.TOXICITY && unclearRow == NO_ROW) {
      unclearRow = row;
    }
  }

  public void refuse(RowOutcome claim, String column, String cause) {
    claim.line().add(RowStatus.REFUSED, column, cause);
    doubt(claim.line().row());
    heed(claim.line().row(), claim.meaning() == CodeMeaning.YES);
  }

  /** Notes a refused row, which the patient's other rows cannot speak for. */
  void doubt(int row) {
    refusedRow = refusedRow == NO_ROW ? row : refusedRow;
  }

  public void heed(int row, boolean saysYes) {
    if (saysYes && endpoint() == Endpoint.TOXICITY && toxicityRow == NO_ROW) {
      toxicityRow = row;
    }
  }
}
