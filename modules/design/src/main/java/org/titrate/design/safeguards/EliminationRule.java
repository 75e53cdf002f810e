package org.titrate.design.safeguards;

import static org.titrate.design.api.DesignText.count;
import static org.titrate.design.api.DesignText.percent;

import org.titrate.design.api.DesignParameters;
import org.titrate.design.math.BetaTail;

/** When a regimen's own toxicities eliminate it. */
public sealed interface EliminationRule {
  /** A value for {@code safeguards.eliminate} to suggest, in YAML. */
  String USUAL = "[{threshold: 0.35, probability: 0.95}]";

  boolean holds(int patients, int withToxicity);

  /** A clause that follows "when". */
  String inWords();

  /** Pr(Beta(1 + x, 1 + n - x) &gt; threshold) is above the probability, with n large enough. */
  record ByProbability(double threshold, double probability, int minPatients)
      implements EliminationRule {
    @Override
    public boolean holds(int patients, int withToxicity) {
      return patients >= minPatients
          && BetaTail.above(threshold, 1 + withToxicity, 1 + patients - withToxicity) > probability;
    }

    @Override
    public String inWords() {
      return "it has had at least %s and a DLT rate above %s is more than %s likely"
          .formatted(count(minPatients, "patient"), percent(threshold), percent(probability));
    }
  }

  /** At least so many toxicities, in more than this share of the patients. */
  record ByCount(int toxicities, double rate) implements EliminationRule {
    @Override
    public boolean holds(int patients, int withToxicity) {
      return withToxicity >= toxicities && SafeguardRules.exceeds(withToxicity, rate, patients);
    }

    @Override
    public String inWords() {
      return "it has had at least "
          + count(toxicities, "DLT")
          + (rate > 0 ? ", in more than " + percent(rate) + " of its patients" : "");
    }
  }

  /** Reads one item of {@code safeguards.eliminate}. */
  static EliminationRule read(DesignParameters keys) {
    if (!keys.has("toxicities") && !keys.has("rate")) {
      return new ByProbability(
          keys.number("threshold"), keys.number("probability"), keys.count("minPatients", 3));
    }
    for (String key : new String[] {"threshold", "probability", "minPatients"}) {
      keys.require(
          !keys.has(key),
          key,
          "belongs to a rule by probability, and toxicities and rate to a rule by count;"
              + " list them as two rules");
    }
    return new ByCount(keys.count("toxicities"), keys.number("rate", 0));
  }
}
