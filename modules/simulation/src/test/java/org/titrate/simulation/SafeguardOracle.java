package org.titrate.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.trial.protocol.Protocol;

/** The safeguards as the manual words them, from the protocol's JSON, sharing no code with them. */
record SafeguardOracle(Protocol protocol, TrialHistory history) {
  /** The bars on a regimen in an interim decision, or in the final one. */
  Set<Bar> bars(int regimen, Decision decision, boolean last) {
    JsonNode keys = protocol.json().path("safeguards");
    Set<Bar> bars = EnumSet.noneOf(Bar.class);
    add(bars, Bar.WITHDRAWN, protocol.regimens().get(regimen).withdrawn());
    int current = protocol.trialDesign().counts(history).current();
    for (int other = 0; other < protocol.regimens().size(); other++) {
      boolean below = protocol.ordering().moreToxic(regimen, other);
      long n = count(other, one -> true);
      long x = count(other, PatientOutcome::toxic);
      for (JsonNode rule : keys.path("eliminate")) {
        add(bars, Bar.ELIMINATED, (below || other == regimen) && holds(rule, n, x));
      }
      boolean over = keys.has("ceiling") && x > keys.get("ceiling").asDouble() * n + 1e-9;
      add(bars, Bar.ABOVE_CEILING, over && (below || (last && other == regimen)));
      boolean between = below && current >= 0 && protocol.ordering().moreToxic(other, current);
      boolean passable =
          protocol.regimens().get(other).withdrawn()
              || decision.regimens().get(other).barredBy().contains(Bar.FUTILE);
      add(bars, Bar.STEP, !last && keys.path("oneStep").asBoolean() && between && !passable);
    }
    if (last) {
      boolean afterToxicity = protocol.trialDesign().countsEfficacyAfterToxicity();
      Predicate<PatientOutcome> counts = one -> afterToxicity || !one.toxic();
      long y = count(regimen, counts.and(one -> one.efficacy() == Outcome.YES));
      long m = y + count(regimen, counts.and(one -> one.efficacy() == Outcome.NO));
      JsonNode least = keys.path("minResponseRate");
      add(bars, Bar.INACTIVE, least.isNumber() && (y == 0 || y < least.asDouble() * m - 1e-9));
      int enough = keys.path("finalMinPatients").asInt();
      add(bars, Bar.TOO_FEW_PATIENTS, count(regimen, one -> true) < enough);
    }
    return bars;
  }

  private static boolean holds(JsonNode rule, long n, long x) {
    if (rule.has("toxicities")) {
      return x >= rule.get("toxicities").asInt() && x > rule.path("rate").asDouble() * n + 1e-9;
    }
    double tail =
        BetaDistribution.of(1.0 + x, 1.0 + n - x)
            .survivalProbability(rule.get("threshold").asDouble());
    return n >= rule.path("minPatients").asInt(3) && tail > rule.get("probability").asDouble();
  }

  private long count(int regimen, Predicate<PatientOutcome> test) {
    return history.patients().stream()
        .filter(one -> one.regimen() == regimen && !one.pending())
        .filter(test)
        .count();
  }

  private static void add(Set<Bar> bars, Bar bar, boolean holds) {
    if (holds) {
      bars.add(bar);
    }
  }
}
