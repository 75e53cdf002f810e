package org.titrate.simulation.calibration;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.titrate.design.Decision;
import org.titrate.design.api.TrialHistory;
import org.titrate.formats.error.BadInputException;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.calibration.Calibration.Candidate;
import org.titrate.simulation.study.Study;
import org.titrate.trial.protocol.Protocol;

/**
 * Finds the linear prior with the best geometric mean of optimal selection. Every candidate meets
 * the same patients: first a few trials each, then more for the leaders, then all for the best ten.
 */
final class PriorSearch {
  /** The {@code entrants} best so far get one trial in {@code share}. */
  private record Round(int entrants, int share) {}

  private static final List<Round> ROUNDS =
      List.of(new Round(Integer.MAX_VALUE, 40), new Round(100, 5), new Round(10, 1));
  private static final int FEWEST_TRIALS = 25;
  // The steps below suit six regimens; other sizes climb as far in all.
  private static final double STEPS_OF_SIX = 5;

  private final Protocol given;
  private final DoubleBinaryOperator tradeOff;
  private final List<Scenario> scenarios;
  private final SimulationSettings settings;
  private final List<LinearPrior> candidates;

  PriorSearch(Protocol given, List<Scenario> all, SimulationSettings settings) {
    this.given = given;
    tradeOff = given.trialDesign().contour().orElseThrow().tradeOff();
    this.settings = settings;
    scenarios = all.stream().filter(scenario -> scenario.optimal() != null).toList();
    if (scenarios.isEmpty()) {
      throw new BadInputException(
          "priors are scored by optimal selection, but no scenario names an optimal regimen");
    }
    candidates = lattice().stream().distinct().filter(this::escalatesInOrder).toList();
    if (candidates.isEmpty()) {
      throw new BadInputException(
          "no linear prior starts this design at its first regimen and goes on in listed order;"
              + " list the regimens from least to most toxic");
    }
  }

  int candidates() {
    return candidates.size();
  }

  long trials() {
    return ROUNDS.stream()
            .mapToLong(r -> (long) Math.min(r.entrants(), candidates.size()) * trialsIn(r))
            .sum()
        * scenarios.size();
  }

  /** Returns the last round's entrants, best first. */
  List<Candidate> run(Simulator simulator) {
    List<LinearPrior> field = candidates;
    List<Candidate> ranked = List.of();
    for (Round round : ROUNDS) {
      SimulationSettings few = settings.withTrials(trialsIn(round), settings.seed());
      ranked =
          field.stream()
              .limit(round.entrants())
              .map(prior -> new Candidate(prior, score(simulator, prior, few)))
              .sorted(Comparator.comparingDouble(candidate -> -candidate.score().value()))
              .toList();
      field = ranked.stream().map(Candidate::prior).toList();
    }
    return ranked;
  }

  Protocol with(LinearPrior prior) {
    int size = given.regimens().size();
    JsonNode json = given.json();
    ObjectNode guesses = json.withObject("/design/prior");
    Arrays.stream(prior.toxicity(size)).forEach(guesses.putArray("toxicity")::add);
    Arrays.stream(prior.efficacy(size)).forEach(guesses.putArray("efficacy")::add);
    return Protocol.stored(json);
  }

  private Estimate score(Simulator simulator, LinearPrior prior, SimulationSettings few) {
    Study study = new Study(List.of(with(prior)), scenarios, few, false);
    return requireNonNull(study.run(simulator).results().geometricMeanOptimal(0));
  }

  private int trialsIn(Round round) {
    return Math.min(settings.trials(), Math.max(FEWEST_TRIALS, settings.trials() / round.share()));
  }

  private List<LinearPrior> lattice() {
    List<LinearPrior> priors = new ArrayList<>();
    for (int toxicity = 5; toxicity <= 30; toxicity += 5) {
      for (int toxicityStep = 2; toxicityStep <= 12; toxicityStep++) {
        for (int efficacy = 40; efficacy <= 80; efficacy += 5) {
          for (int efficacyStep = 1; efficacyStep <= 6; efficacyStep++) {
            priors.add(
                new LinearPrior(
                    toxicity / 100.0, step(toxicityStep), efficacy / 100.0, step(efficacyStep)));
          }
        }
      }
    }
    return priors;
  }

  private double step(int hundredths) {
    int steps = given.regimens().size() - 1;
    return steps == 0 ? 0 : Math.round(hundredths * 100 * STEPS_OF_SIX / steps) / 1e4;
  }

  /** Untried regimens are then met in listed order, from the first, whatever the skipping rule. */
  private boolean escalatesInOrder(LinearPrior prior) {
    int size = given.regimens().size();
    double[] toxicity = prior.toxicity(size);
    double[] efficacy = prior.efficacy(size);
    if (toxicity[size - 1] >= 1 || efficacy[size - 1] >= 1) {
      return false;
    }
    for (int i = 1; i < size; i++) {
      if (tradeOff.applyAsDouble(toxicity[i], efficacy[i])
          <= tradeOff.applyAsDouble(toxicity[i - 1], efficacy[i - 1])) {
        return false;
      }
    }
    String first =
        given.regimens().stream().filter(one -> !one.withdrawn()).findFirst().orElseThrow().id();
    Decision start = with(prior).trialDesign().decide(TrialHistory.EMPTY);
    return start.probabilities().containsKey(given.json().at("/safeguards/start").asText(first));
  }
}
