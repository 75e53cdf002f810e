package org.titrate.cli.simulate;

import static org.titrate.cli.simulate.TerminalText.plain;
import static org.titrate.cli.simulate.TerminalText.value;
import static org.titrate.cli.simulate.TerminalText.withError;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.Percentiles;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.StopReason;
import org.titrate.simulation.study.StudyResults;
import org.titrate.trial.protocol.Protocol;

/** Results for a terminal: each scenario in full, and last a summary of each design. */
final class ResultsText {
  private final List<Protocol> protocols;
  private final List<String> names;
  private final SimulationResults results;
  private final TerminalText text = new TerminalText();

  ResultsText(StudyResults study) {
    protocols = study.protocols();
    names = study.designs();
    results = study.results();
  }

  List<String> lines() {
    text.paragraph(TerminalText.settings(results.settings()));
    for (SimulationResults.InScenario scenario : results.scenarios()) {
      for (int design = 0; design < protocols.size(); design++) {
        text.paragraph("Scenario " + scenario.scenario().name() + ", " + names.get(design));
        text.table(regimens(scenario, design));
        text.table(figures(scenario, design));
      }
    }
    for (int design = 0; design < protocols.size(); design++) {
      summary(design);
    }
    return text.lines();
  }

  private List<List<String>> regimens(SimulationResults.InScenario result, int design) {
    Scenario scenario = result.scenario();
    OperatingCharacteristics found = result.designs().get(design);
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Regimen", "Toxicity", "Efficacy", "Selected %", "Patients", ""));
    for (int i = 0; i < scenario.size(); i++) {
      rows.add(
          List.of(
              protocols.get(design).regimenIds().get(i),
              plain(scenario.toxicity().get(i)),
              plain(scenario.efficacy().get(i)),
              withError(found.selected().get(i)),
              withError(found.patients().get(i)),
              role(scenario, i)));
    }
    return rows;
  }

  private String role(Scenario scenario, int regimen) {
    if (Objects.equals(scenario.optimal(), regimen)) {
      return "optimal";
    }
    if (scenario.correct().contains(regimen)) {
      return "correct";
    }
    return scenario.toxicity().get(regimen) > results.settings().toxicityBound() ? "too toxic" : "";
  }

  private List<List<String>> figures(SimulationResults.InScenario result, int design) {
    OperatingCharacteristics found = result.designs().get(design);
    Rows rows = new Rows(design == 0 ? null : result.differences().get(design - 1));
    if (design > 0) {
      rows.all.add(List.of("", "", "Minus the first", ""));
    }
    OperatingCharacteristics ceiling = result.ceiling();
    rows.add("Optimal %", found.optimal(), PairedDifference::optimal, ceiling(ceiling, true));
    rows.add("Correct %", found.correct(), PairedDifference::correct, ceiling(ceiling, false));
    rows.add("Stopped %", found.stopped(), PairedDifference::stopped, reasons(found));
    String observed = "observed " + withError(found.observedResponses());
    String bound = "patients on a toxicity over " + plain(results.settings().toxicityBound());
    rows.add("Toxicities", found.toxicities(), PairedDifference::toxicities, "");
    rows.add("Responses", found.responses(), PairedDifference::responses, observed);
    rows.add("Above bound", found.aboveBound(), PairedDifference::aboveBound, bound);
    Percentiles size = found.sampleSize();
    rows.add("Sample size", size.mean(), PairedDifference::sampleSize, quantiles(size));
    Percentiles days = found.durationDays();
    if (days != null) {
      rows.add("Days", days.mean(), PairedDifference::durationDays, quantiles(days));
    }
    return rows.all;
  }

  private static final class Rows {
    final List<List<String>> all = new ArrayList<>();
    private final @Nullable PairedDifference difference;

    Rows(@Nullable PairedDifference difference) {
      this.difference = difference;
    }

    void add(
        String name,
        @Nullable Estimate figure,
        Function<PairedDifference, @Nullable Estimate> gap,
        String note) {
      if (figure != null) {
        all.add(
            difference == null
                ? List.of(name, withError(figure), note)
                : List.of(
                    name, withError(figure), TerminalText.signed(gap.apply(difference)), note));
      }
    }
  }

  private static String ceiling(@Nullable OperatingCharacteristics ceiling, boolean optimal) {
    return ceiling == null
        ? ""
        : "ceiling " + withError(optimal ? ceiling.optimal() : ceiling.correct());
  }

  private static String reasons(OperatingCharacteristics found) {
    List<String> reasons = new ArrayList<>();
    for (StopReason reason : StopReason.values()) {
      Estimate share = found.stops().get(reason);
      if (share != null && share.value() >= 0.05) {
        reasons.add(reason.label() + " " + value(share));
      }
    }
    return String.join(", ", reasons);
  }

  private static String quantiles(Percentiles spread) {
    return "median %s, 10%% to 90%%: %s to %s"
        .formatted(
            plain(spread.median().value()),
            plain(spread.p10().value()),
            plain(spread.p90().value()));
  }

  private void summary(int design) {
    text.paragraph("Summary of " + names.get(design));
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("Scenario", "Optimal %", "Correct %", "Stopped %", "Toxicities", "Responses", ""));
    for (SimulationResults.InScenario scenario : results.scenarios()) {
      OperatingCharacteristics found = scenario.designs().get(design);
      rows.add(
          List.of(
              scenario.scenario().name(),
              value(found.optimal()),
              value(found.correct()),
              value(found.stopped()),
              value(found.toxicities()),
              value(found.responses()),
              ""));
    }
    text.table(rows);
    Estimate score = results.geometricMeanOptimal(design);
    if (score != null) {
      text.item("", "Geometric mean of optimal selection, %: " + withError(score));
    }
  }
}
