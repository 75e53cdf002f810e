package org.titrate.intake;

import java.util.ArrayList;
import java.util.List;
import org.titrate.intake.Receipt.Fate;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.view.PatientStatus;

/** All that a file says about one outcome of one patient. */
final class OutcomeRows {
  static final int NO_ROW = 0;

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

  PatientStatus patient() {
    return patient;
  }

  OutcomeColumns columns() {
    return columns;
  }

  Endpoint endpoint() {
    return columns.endpoint();
  }

  List<RowOutcome> claims() {
    return claims;
  }

  /** The first of its rows to be refused. */
  int refusedRow() {
    return refusedRow;
  }

  /** A row whose report of a toxicity must be counted or else hold enrolment. */
  int toxicityRow() {
    return toxicityRow;
  }

  /** A row whose toxicity cell holds no known code, and so may mean yes. */
  int unclearRow() {
    return unclearRow;
  }

  void unclear(int row) {
    if (endpoint() == Endpoint.TOXICITY && unclearRow == NO_ROW) {
      unclearRow = row;
    }
  }

  void refuse(RowOutcome claim, String column, String cause) {
    claim.line().add(Fate.REFUSED, column, cause);
    doubt(claim.line().row());
    heed(claim.line().row(), claim.meaning() == CodeMeaning.YES);
  }

  /** Notes a refused row, which the patient's other rows cannot speak for. */
  void doubt(int row) {
    refusedRow = refusedRow == NO_ROW ? row : refusedRow;
  }

  void heed(int row, boolean saysYes) {
    if (saysYes && endpoint() == Endpoint.TOXICITY && toxicityRow == NO_ROW) {
      toxicityRow = row;
    }
  }
}
