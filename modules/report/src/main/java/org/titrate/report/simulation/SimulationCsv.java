package org.titrate.report.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.text.CsvCells;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.Percentiles;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/** Every simulated figure, one to a row, as R and pivot tables want them. */
public final class SimulationCsv {
  private static final String CEILING = "complete-information";
  private static final MathContext DIGITS = new MathContext(10);

  private final StringBuilder csv =
      new StringBuilder("scenario,design,versus,measure,regimen,cohort,value,error\r\n");
  private String scenario = "";
  private String design = "";
  private String versus = "";

  private final List<Measure> measures;

  private SimulationCsv(StudyResults study) {
    measures = Measure.in(study);
  }

  /** {@code versus} is set on a paired difference: {@code design} minus {@code versus}. */
  public static String of(StudyResults study) {
    SimulationCsv table = new SimulationCsv(study);
    List<Protocol> protocols = study.protocols();
    for (SimulationResults.InScenario in : study.scenarios()) {
      table.truth(study, in);
      for (int i = 0; i < protocols.size(); i++) {
        table.design(study.designs().get(i), protocols.get(i).regimenIds(), in.designs().get(i));
      }
      OperatingCharacteristics ceiling = in.ceiling();
      if (ceiling != null) {
        table.selection(CEILING, study.regimens(), ceiling);
      }
      in.differences().forEach(difference -> table.difference(study, difference));
    }
    return table.csv.toString();
  }

  private void truth(StudyResults study, SimulationResults.InScenario in) {
    scenario = in.scenario().name();
    design = "";
    versus = "";
    for (int i = 0; i < study.regimens().size(); i++) {
      row("trueToxicity", study.regimens().get(i), "", in.scenario().toxicity().get(i), "");
      if (study.hasEfficacy()) {
        row("trueEfficacy", study.regimens().get(i), "", in.scenario().efficacy().get(i), "");
      }
    }
  }

  private void selection(String name, List<String> regimens, OperatingCharacteristics of) {
    design = name;
    byRegimen("selected", regimens, of.selected());
    for (Measure measure : measures) {
      if (measure.ofSelection()) {
        figure(measure.key(), measure.of(of));
      }
    }
  }

  private void design(String name, List<String> regimens, OperatingCharacteristics of) {
    selection(name, regimens, of);
    of.stops().forEach((reason, share) -> figure("stopped:" + reason.label(), share));
    byRegimen("patients", regimens, of.patients());
    for (Measure measure : measures) {
      if (!measure.ofSelection()) {
        figure(measure.key(), measure.of(of));
      }
    }
    figure(
        "observedResponses", measures.contains(Measure.RESPONSES) ? of.observedResponses() : null);
    percentiles(Measure.SAMPLE_SIZE, of.sampleSize());
    percentiles(Measure.DURATION, of.durationDays());
    for (int cohort = 0; cohort < of.allocation().size(); cohort++) {
      for (int i = 0; i < regimens.size(); i++) {
        row("allocation", regimens.get(i), cohort + 1, of.allocation().get(cohort).get(i), "");
      }
    }
  }

  private void difference(StudyResults study, PairedDifference difference) {
    design = study.designs().get(difference.design());
    versus = study.designs().get(0);
    for (Measure measure : measures) {
      figure(measure.key(), measure.of(difference));
    }
  }

  private void percentiles(Measure measure, @Nullable Percentiles spread) {
    if (spread != null) {
      figure(measure.key() + ":p10", spread.p10());
      figure(measure.key() + ":p25", spread.p25());
      figure(measure.key() + ":median", spread.median());
      figure(measure.key() + ":p75", spread.p75());
      figure(measure.key() + ":p90", spread.p90());
    }
  }

  private void byRegimen(String measure, List<String> regimens, List<Estimate> estimates) {
    for (int i = 0; i < regimens.size(); i++) {
      row(measure, regimens.get(i), "", estimates.get(i).value(), plain(estimates.get(i).error()));
    }
  }

  private void figure(String measure, @Nullable Estimate estimate) {
    if (estimate != null) {
      row(measure, "", "", estimate.value(), plain(estimate.error()));
    }
  }

  private void row(String measure, String regimen, Object cohort, double value, String error) {
    csv.append(
            CSVFormat.RFC4180.format(
                CsvCells.safe(scenario),
                CsvCells.safe(design),
                CsvCells.safe(versus),
                measure,
                CsvCells.safe(regimen),
                cohort,
                plain(value),
                error))
        .append("\r\n");
  }

  private static String plain(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }
}
