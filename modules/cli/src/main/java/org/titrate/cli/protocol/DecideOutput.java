package org.titrate.cli.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.titrate.cli.common.TerminalLayout;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Evidence;
import org.titrate.design.Figures;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.comparator.ComparatorDecision;
import org.titrate.simulation.comparator.ComparatorDesign;
import org.titrate.simulation.study.ProtocolDesigns;
import org.titrate.trial.protocol.Protocol;

/** A protocol's answer to a history, in each form that {@code decide} prints. */
sealed interface DecideOutput {
  static DecideOutput of(Protocol protocol) {
    return ProtocolDesigns.isLive(protocol)
        ? new Live(protocol.design())
        : new Compared(ProtocolDesigns.comparator(protocol));
  }

  Decision decision(List<Cohort> history);

  String json(List<Cohort> history);

  List<String> table(List<Cohort> history);

  record Live(Design design) implements DecideOutput {
    @Override
    public Decision decision(List<Cohort> history) {
      return design.decide(design.evidence(history));
    }

    @Override
    public String json(List<Cohort> history) {
      return Json.write(decision(history));
    }

    @Override
    public List<String> table(List<Cohort> history) {
      Evidence evidence = design.evidence(history);
      int size = design.regimens().size();
      return DecisionText.lines(
          design.decide(evidence),
          IntStream.range(0, size).mapToObj(i -> design.toxicityInterval(evidence, i)).toList(),
          IntStream.range(0, size).mapToObj(i -> design.efficacyInterval(evidence, i)).toList());
    }
  }

  record Compared(ComparatorDesign design) implements DecideOutput {
    @Override
    public Decision decision(List<Cohort> history) {
      return design.decide(history);
    }

    /** A decision as WE's, and under {@code model} what only this design has. */
    @Override
    public String json(List<Cohort> history) {
      ComparatorDecision advice = design.advise(history);
      ObjectNode json = Json.mapper().valueToTree(advice.decision());
      ObjectNode model = json.putObject("model");
      advice.columns().forEach(column -> model.putPOJO(column.key(), column.values()));
      advice.weights().forEach(model::putPOJO);
      return Json.write(json);
    }

    @Override
    public List<String> table(List<Cohort> history) {
      ComparatorDecision advice = design.advise(history);
      Decision decision = advice.decision();
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("", "Toxicity", "", "Response", "", ""));
      rows.add(List.of("Regimen", "seen", "estimate", "seen", "estimate", ""));
      for (Figures regimen : decision.regimens()) {
        rows.add(
            List.of(
                PrintableText.of(regimen.id()),
                regimen.toxicities() + "/" + regimen.toxicityKnown(),
                DecisionText.percent(regimen.toxicityEstimate(), 1),
                regimen.responses() + "/" + regimen.efficacyKnown(),
                DecisionText.percent(regimen.efficacyEstimate(), 1),
                DecisionText.note(decision, regimen)));
      }
      List<String> lines = DecisionText.advice(decision);
      lines.addAll(TerminalLayout.table(rows));
      if (!advice.columns().isEmpty()) {
        lines.add("");
        lines.addAll(ownFigures(advice.columns()));
      }
      return lines;
    }

    private List<String> ownFigures(List<ComparatorDecision.Column> columns) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(row("", columns.stream().map(column -> column.heading().get(0)).toList()));
      rows.add(row("Regimen", columns.stream().map(column -> column.heading().get(1)).toList()));
      for (int i = 0; i < design.regimens().size(); i++) {
        int regimen = i;
        rows.add(
            row(
                PrintableText.of(design.regimens().get(i)),
                columns.stream()
                    .map(column -> DecisionText.percent(column.values().get(regimen), 1))
                    .toList()));
      }
      return TerminalLayout.table(rows);
    }

    private static List<String> row(String name, List<String> figures) {
      List<String> row = new ArrayList<>(List.of(name));
      row.addAll(figures);
      row.add("");
      return row;
    }
  }
}
