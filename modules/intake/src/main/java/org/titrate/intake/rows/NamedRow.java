package org.titrate.intake.rows;

import org.jspecify.annotations.Nullable;
import org.titrate.formats.table.InputRow;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
import org.titrate.trial.view.PatientStatus;

/** A row, with its line in the receipt and the patient and site that it names. */
record NamedRow(
    InputRow row, Line line, String id, @Nullable PatientStatus patient, @Nullable String site) {}
