package org.titrate.report.meeting;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Bar;
import org.titrate.design.Design;
import org.titrate.design.Figures;
import org.titrate.design.Interval;
import org.titrate.design.Outcome;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Regimen;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.History;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** The evidence: each regimen's figures, and each toxicity behind them. */
final class RegimensSection {
  private static final Set<Bar> INADMISSIBLE =
      EnumSet.of(Bar.UNSAFE, Bar.ABOVE_UNSAFE, Bar.FUTILE, Bar.WITHDRAWN);

  private final MeetingModel meeting;
  private final Status status;

  RegimensSection(MeetingModel meeting) {
    this.meeting = meeting;
    status = meeting.status();
  }

  Table figures() {
    Table table = new Table("").text("Regimen");
    table.figures(
        "Patients", "Toxicities", "Toxicity (95% CrI)", "Responses", "Efficacy (95% CrI)");
    table.figures("Trade-off").text("Standing");
    Map<String, Long> patients =
        status.patients().stream()
            .filter(patient -> !patient.voided())
            .collect(groupingBy(PatientStatus::regimen, counting()));
    for (int i = 0; i < status.posterior().size(); i++) {
      Figures figures = status.decision().regimens().get(i);
      Status.Posterior posterior = status.posterior().get(i);
      Regimen regimen = meeting.protocol().regimens().get(i);
      boolean advised = status.decision().probabilities().containsKey(figures.id());
      table.add(
          advised,
          List.of(
              new Cell(regimen.id(), regimen.label().equals(regimen.id()) ? "" : regimen.label()),
              Cell.of(Long.toString(patients.getOrDefault(figures.id(), 0L))),
              Cell.of(figures.toxicities() + "/" + figures.toxicityKnown()),
              estimate(figures.toxicityEstimate(), posterior.toxicity()),
              Cell.of(figures.responses() + "/" + figures.efficacyKnown()),
              estimate(figures.efficacyEstimate(), posterior.efficacy()),
              Cell.of(Format.fixed(figures.tradeOff(), 2)),
              Cell.of(standing(figures, advised))));
    }
    return table;
  }

  /** How near each regimen is to being barred; empty if the protocol has no constraint. */
  Table constraints() {
    Design design = meeting.protocol().design();
    Table table = new Table("The constraints").text("Regimen");
    design
        .safety()
        .ifPresent(one -> table.figures(above("toxicity", one.threshold()), "Unsafe above"));
    design
        .futility()
        .ifPresent(one -> table.figures(above("efficacy", one.threshold()), "Futile below"));
    for (Figures figures : status.decision().regimens()) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(figures.id())));
      addChance(cells, figures.overdoseProbability());
      addChance(cells, figures.safetyLimit());
      addChance(cells, figures.efficacyProbability());
      addChance(cells, figures.futilityLimit());
      if (cells.size() > 1) {
        table.add(false, cells);
      }
    }
    return table;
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
    Table table = ReportSection.table("", toxic).text("Patient", "Site", "Regimen");
    table.brief("Cohort", "Dosed", "Toxicity", "Grade").text("Term");
    for (PatientStatus patient : ReportSection.latest(toxic)) {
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

  /** Only the bars that last; the others come and go with each cohort. */
  static String admissibility(Figures figures) {
    List<Bar> bars = figures.barredBy().stream().filter(INADMISSIBLE::contains).toList();
    return bars.isEmpty() ? "admissible" : words(bars);
  }

  private static String standing(Figures figures, boolean advised) {
    if (figures.barredBy().isEmpty()) {
      return advised ? "advised" : "admissible";
    }
    return (advised ? "advised, though " : "") + words(figures.barredBy());
  }

  private static String words(List<Bar> bars) {
    return bars.stream().map(DecisionWords::of).collect(joining(", "));
  }

  private static @Nullable Integer grade(Fact fact) {
    if (fact instanceof Fact.ToxicityDisputed disputed) {
      return disputed.grade();
    }
    return fact instanceof Fact.ToxicityRecorded recorded
        ? recorded.grade()
        : ((Fact.OutcomeCorrected) fact).grade();
  }

  private static Cell estimate(double estimate, Interval interval) {
    return new Cell(
        Format.percent(estimate),
        "("
            + Format.fixed(100 * interval.lower(), 0)
            + "–"
            + Format.fixed(100 * interval.upper(), 0)
            + ")");
  }

  private static String above(String endpoint, double threshold) {
    return "Pr(" + endpoint + " > " + Format.brief(100 * threshold) + "%)";
  }

  private static void addChance(List<Cell> cells, @Nullable Double chance) {
    if (chance != null) {
      cells.add(Cell.of(Format.fixed(chance, 3)));
    }
  }
}
