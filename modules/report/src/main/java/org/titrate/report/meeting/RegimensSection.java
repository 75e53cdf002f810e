package org.titrate.report.meeting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Fact;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.History;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** Each toxicity behind the figures. */
final class RegimensSection {

  private final MeetingModel meeting;
  private final Status status;

  RegimensSection(MeetingModel meeting) {
    this.meeting = meeting;
    status = meeting.status();
  }

  ReportSection toxicities() {
    List<PatientStatus> toxic =
        status.patients().stream()
            .filter(patient -> !patient.voided() && patient.toxicity() == Outcome.YES)
            .toList();
    Map<String, Integer> grades = new HashMap<>();
    Map<String, String> terms = new HashMap<>();
    // A correction has no grade or term of its own, so those of the report that it settles stand.
    for (History.Entry entry : meeting.trail()) {
      Fact fact = meeting.fact(entry.version());
      if (tellsOfToxicity(fact)) {
        String patient = ((Fact.OfPatient) fact).patient();
        Optional.ofNullable(grade(fact)).ifPresent(grade -> grades.put(patient, grade));
        Optional.ofNullable(entry.texts().get("term")).ifPresent(term -> terms.put(patient, term));
      } else if (fact instanceof Fact.ReportDismissed dismissed
          && dismissed.hold().equals(Hold.DISPUTE.label())) {
        grades.remove(dismissed.patient());
        terms.remove(dismissed.patient());
      }
    }
    Table table = new Table("").text("Patient", "Site", "Regimen");
    table.brief("Cohort", "Dosed", "Toxicity", "Grade").text("Term");
    for (PatientStatus patient : toxic) {
      table.add(
          patient.id(),
          patient.site(),
          patient.regimen(),
          Integer.toString(patient.cohort()),
          patient.start().toString(),
          String.valueOf(patient.toxicityAt()),
          Objects.toString(grades.get(patient.id()), "–"),
          terms.getOrDefault(patient.id(), "–"));
    }
    return ReportSection.of(
        toxic.isEmpty()
            ? "No toxicity is on record."
            : Format.count(toxic.size(), "patient") + " had a toxicity.",
        table);
  }

  static boolean tellsOfToxicity(Fact fact) {
    return fact instanceof Fact.ToxicityDisputed
        || (fact instanceof Fact.ToxicityRecorded recorded && recorded.toxicity())
        || (fact instanceof Fact.OutcomeCorrected corrected
            && corrected.endpoint() == Endpoint.TOXICITY
            && corrected.to() == Outcome.YES);
  }

  private static @Nullable Integer grade(Fact fact) {
    if (fact instanceof Fact.ToxicityDisputed disputed) {
      return disputed.grade();
    }
    return fact instanceof Fact.ToxicityRecorded recorded
        ? recorded.grade()
        : ((Fact.OutcomeCorrected) fact).grade();
  }
}
