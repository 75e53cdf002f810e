package org.titrate.designs.we;

import static java.util.stream.Collectors.toSet;

import java.util.Map;
import java.util.stream.IntStream;
import org.titrate.design.Design;
import org.titrate.design.Rules;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;
import org.titrate.design.math.RegimenSets;

/** Reads the keys of {@code kind: we}. */
public final class WeKind extends DesignKind {
  public WeKind() {
    super("we", "WE");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    Design.Builder design =
        criterion(plan, keys)
            .randomised(is(keys, "allocation", "randomised", false))
            .coherenceThreshold(keys.count("coherenceThreshold", 1))
            .countEfficacyAfterToxicity(is(keys, "efficacyAfterToxicity", "counted", false))
            .rules(rules(keys.at("rules")));
    if (keys.has("safety")) {
      DesignParameters bar = keys.at("safety");
      design.safety(bar.number("threshold"), bar.number("rate"), bar.number("limit"));
    }
    if (keys.has("futility")) {
      DesignParameters bar = keys.at("futility");
      design.futility(bar.number("threshold"), bar.number("rate"), bar.number("limit"));
    }
    return new WeDesign(design.build());
  }

  /** Reads {@code target} and {@code prior}, which are all that the trade-off needs. */
  public static Design.Builder criterion(Plan plan, DesignParameters keys) {
    DesignParameters target = keys.at("target");
    DesignParameters prior = keys.at("prior");
    return Design.builder(plan.regimens())
        .ordering(plan.ordering())
        .withdrawn(
            IntStream.range(0, plan.size())
                .filter(i -> RegimenSets.has(plan.withdrawn(), i))
                .mapToObj(plan::id)
                .collect(toSet()))
        .maxPatients(plan.maxPatients())
        .cohortSize(plan.cohortSize())
        .target(target.number("toxicity"), target.number("efficacy"))
        .prior(prior.byRegimen("toxicity", plan), prior.byRegimen("efficacy", plan))
        .priorWeights(prior.number("toxicityWeight", 1), prior.number("efficacyWeight", 1));
  }

  /** The paper's single-agent settings, with its priors stretched over the doses. */
  @Override
  public Map<String, Object> example(int regimens) {
    return Map.of(
        "target", Map.of("toxicity", 0.01, "efficacy", 0.99),
        "prior",
            Map.of(
                "toxicity",
                evenlySpread(0.05, 0.5, regimens),
                "efficacy",
                evenlySpread(0.55, 0.7, regimens)),
        "safety", Map.of("threshold", 0.4, "rate", 0.0125, "limit", 0.3),
        "futility", Map.of("threshold", 0.3, "rate", 0.05, "limit", 0.5));
  }

  @Override
  public boolean calibrates() {
    return true;
  }

  private static Rules rules(DesignParameters keys) {
    Rules preset = is(keys, "preset", "published", false) ? Rules.PUBLISHED : Rules.GUARDED;
    return new Rules(
        is(keys, "skipping", "forbid", preset.forbidSkipping()),
        keys.count("finalMinPatients", preset.finalMinPatients()),
        is(keys, "whenBlocked", "step-down", preset.stepDown()),
        is(keys, "finalLimits", "terminal", preset.terminalLimits()),
        keys.flag("countPriorWeight", preset.countPriorWeight()));
  }

  private static boolean is(DesignParameters keys, String key, String choice, boolean ifAbsent) {
    return keys.has(key) ? keys.text(key, "").equals(choice) : ifAbsent;
  }
}
