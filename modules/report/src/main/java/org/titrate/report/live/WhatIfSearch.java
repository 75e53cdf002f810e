package org.titrate.report.live;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.report.live.WhatIf.Row;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.simulation.pathways.PendingOutcomes;
import org.titrate.simulation.pathways.PendingOutcomes.Finding;
import org.titrate.simulation.pathways.PendingOutcomes.Result;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.TrialState;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** Works out a {@link WhatIf} with a bounded number of decisions, since a page waits for it. */
final class WhatIfSearch {
  private static final int MOST_ROWS = 40;
  private static final int MOST_TOXICITY_RESULTS = 20;
  private static final int MOST_LISTED = 12;
  private static final int MOST_NAMED = 3;
  private static final int MOST_DECISIONS = 512;

  /** A design that fits a model to all regimens can take a tenth of a second to decide. */
  private static final int MOST_FITS = 16;

  /** Decisions times regimens; a patient to be counted again costs a hundredth of a regimen. */
  private static final int MOST_WORK = 6_000;

  /** A decision but for its chances, which any outcome moves a little. */
  private record Advice(Action action, Set<String> regimens) {
    static Advice of(Decision decision) {
      return new Advice(decision.action(), decision.probabilities().keySet());
    }
  }

  private record Supposed(String results, Decision decision) {}

  private final Status status;

  private final Protocol protocol;
  private final SafeguardedDesign design;
  private final TrialHistory evidence;

  /** In the order of the evidence. */
  private final List<PatientStatus> patients;

  private final List<Row> rows = new ArrayList<>();
  private final int decisions;
  private boolean partial;

  WhatIfSearch(Status status, TrialHistory evidence) {
    this.evidence = evidence;
    this.status = status;

    protocol = status.protocolInForce();
    design = protocol.trialDesign();
    patients =
        status.patients().stream()
            .filter(one -> !one.voided() && one.toxicity() != Outcome.MISSING)
            .toList();
    int cost = design.regimens().size() + status.patients().size() / 100;
    decisions = Math.min(design.fitsCurve() ? MOST_FITS : MOST_DECISIONS, MOST_WORK / cost);
  }

  WhatIf search() {
    if (status.state() == TrialState.CLOSED) {
      return new WhatIf("The trial is closed, so no further cohort will be chosen.", List.of());
    }
    PendingOutcomes toxicity = PendingOutcomes.toxicity(evidence);
    if (toxicity.patients() > 0) {
      return finish(toxicityResults(toxicity));
    }
    PendingOutcomes efficacy = PendingOutcomes.efficacy(evidence, design);
    if (efficacy.patients() == 0) {
      return new WhatIf("No outcome that could change the decision is pending.", List.of());
    }
    return finish(efficacyResults(efficacy));
  }

  private String toxicityResults(PendingOutcomes toxicity) {
    List<Result> results = results(toxicity, MOST_TOXICITY_RESULTS);
    List<Row> variants = new ArrayList<>();
    for (Result result : results) {
      Decision decision = design.decide(result.history());
      rows.add(
          row(
              new Supposed(words(result, "DLT", OutcomeString.Patient::toxicity), decision),
              false));
      List<Supposed> others =
          suppose(PendingOutcomes.efficacy(result.history(), design), decisions / results.size())
              .stream()
              .filter(one -> !Advice.of(one.decision()).equals(Advice.of(decision)))
              .toList();
      for (Supposed other : oneOfEach(others)) {
        if (results.size() + variants.size() < MOST_ROWS) {
          variants.add(row(other, true));
          rows.add(variants.get(variants.size() - 1));
        } else {
          partial = true;
        }
      }
    }
    return ("The DLT assessment is awaited for "
            + Format.count(toxicity.patients(), "patient")
            + ".")
        + (variants.isEmpty()
            ? ""
            : " Under each result are the efficacy results that would change its decision.");
  }

  private String efficacyResults(PendingOutcomes efficacy) {
    List<Supposed> all = suppose(efficacy, decisions);
    List<Supposed> listed = all.size() <= MOST_LISTED ? all : oneOfEach(all);
    partial |= listed.size() > MOST_ROWS;
    listed.stream().limit(MOST_ROWS).forEach(one -> rows.add(row(one, false)));
    long changing = all.stream().filter(one -> changes(one.decision())).count();
    return ("Efficacy is awaited for " + Format.count(efficacy.patients(), "patient") + ". ")
        + ((changing == 0 ? "None" : changing) + " of the " + all.size())
        + (partial ? " results tried" : " possible results")
        + " would change the decision.";
  }

  private WhatIf finish(String summary) {
    return new WhatIf(
        summary + (partial ? " There are too many results to show them all." : ""),
        List.copyOf(rows));
  }

  private List<Supposed> suppose(PendingOutcomes efficacy, int most) {
    if (efficacy.patients() == 0) {
      return List.of();
    }
    return results(efficacy, most).stream()
        .map(
            result ->
                new Supposed(
                    words(result, "response", OutcomeString.Patient::efficacy),
                    design.decide(result.history())))
        .toList();
  }

  /** All the results if they are few enough, and otherwise the best and the worst. */
  private List<Result> results(PendingOutcomes awaited, int most) {
    if (awaited.ways() > Math.max(2, most)) {
      partial = true;
      return awaited.extremes();
    }
    List<Result> results = new ArrayList<>();
    awaited.results().forEach(results::add);
    return results;
  }

  /** One result for each distinct decision, saying how many others lead to the same. */
  private static List<Supposed> oneOfEach(List<Supposed> all) {
    Map<Advice, List<Supposed>> byAdvice = new LinkedHashMap<>();
    all.forEach(
        one ->
            byAdvice
                .computeIfAbsent(Advice.of(one.decision()), advice -> new ArrayList<>())
                .add(one));
    List<Supposed> kept = new ArrayList<>();
    for (List<Supposed> alike : byAdvice.values()) {
      Supposed first = alike.get(0);
      String others = ", or " + Format.count(alike.size() - 1, "other result");
      kept.add(
          alike.size() == 1 ? first : new Supposed(first.results() + others, first.decision()));
    }
    return kept;
  }

  private Row row(Supposed supposed, boolean variant) {
    String results = supposed.results();
    return new Row(
        variant ? "… and " + results : Format.capitalised(results),
        DecisionWords.headline(supposed.decision(), protocol),
        changes(supposed.decision()),
        variant);
  }

  private boolean changes(Decision decision) {
    return !Advice.of(decision).equals(Advice.of(status.decision()));
  }

  private String words(
      Result result, String event, Function<OutcomeString.Patient, Outcome> endpoint) {
    List<Finding> findings = result.findings();
    if (findings.size() > 4 && partial && sameForAll(findings, endpoint)) {
      boolean all = endpoint.apply(findings.get(0).outcomes().get(0)) == Outcome.YES;
      return all ? "a " + event + " in every patient" : "no " + event + " in any patient";
    }
    return findings.stream().map(one -> words(one, event, endpoint)).collect(joining("; "));
  }

  private static boolean sameForAll(
      List<Finding> findings, Function<OutcomeString.Patient, Outcome> endpoint) {
    return findings.stream()
            .flatMap(one -> one.outcomes().stream())
            .map(endpoint)
            .distinct()
            .count()
        == 1;
  }

  private String words(
      Finding finding, String event, Function<OutcomeString.Patient, Outcome> endpoint) {
    long events = finding.outcomes().stream().map(endpoint).filter(Outcome.YES::equals).count();
    int size = finding.places().size();
    String who = " among " + Format.count(size, "patient");
    if (size <= MOST_NAMED) {
      List<String> ids = finding.places().stream().map(place -> patients.get(place).id()).toList();
      who = (size == 1 ? " in patient " : " among patients ") + Format.list(ids);
    }
    return (events == 0 ? "no " + event : Format.count(events, event))
        + (who + " on " + protocol.named(design.regimens().get(finding.regimen())));
  }
}
