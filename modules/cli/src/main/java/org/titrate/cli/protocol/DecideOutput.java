package org.titrate.cli.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Evidence;
import org.titrate.design.OutcomeString.Cohort;
import org.titrate.formats.json.Json;
import org.titrate.report.status.RegimenTables;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.report.text.DecisionText;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.simulation.comparator.ComparatorDecision;
import org.titrate.simulation.comparator.ComparatorDesign;
import org.titrate.simulation.study.ProtocolDesigns;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Status;

/** A protocol's answer to a history, in each form that {@code decide} prints. */
sealed interface DecideOutput {
  static DecideOutput of(Protocol protocol) {
    return ProtocolDesigns.isLive(protocol)
        ? new Live(protocol.design())
        : new Compared(ProtocolDesigns.comparator(protocol));
  }

  Decision decision(List<Cohort> history);

  String json(List<Cohort> history);

  TextPage table(Protocol protocol, List<Cohort> history);

  private static TextPage page(
      Protocol protocol,
      List<Cohort> history,
      Decision decision,
      List<Status.Posterior> intervals) {
    String current =
        history.isEmpty()
            ? null
            : protocol.regimenIds().get(history.get(history.size() - 1).regimen());
    return DecisionText.addTo(
        new TextPage(),
        DecisionWords.headline(decision),
        new RegimenTables(protocol, decision, intervals, current, null));
  }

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
    public TextPage table(Protocol protocol, List<Cohort> history) {
      Evidence evidence = design.evidence(history);
      return page(
          protocol,
          history,
          design.decide(evidence),
          IntStream.range(0, design.regimens().size())
              .mapToObj(
                  i ->
                      new Status.Posterior(
                          design.regimens().get(i),
                          design.toxicityInterval(evidence, i),
                          design.efficacyInterval(evidence, i)))
              .toList());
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
    public TextPage table(Protocol protocol, List<Cohort> history) {
      Table own = new Table("").text("Regimen");
      List<ComparatorDecision.Column> columns = design.advise(history).columns();
      columns.forEach(column -> own.figures(String.join(" ", column.heading())));
      for (int i = 0; i < design.regimens().size() && !columns.isEmpty(); i++) {
        List<String> cells = new ArrayList<>(List.of(design.regimens().get(i)));
        for (var column : columns) {
          cells.add(Format.percent(column.values().get(i), 1));
        }
        own.add(false, cells);
      }
      return page(protocol, history, decision(history), List.of()).table(own);
    }
  }
}
