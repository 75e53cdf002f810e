package org.titrate.designs.efftox;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;

/** Reads the keys of {@code kind: efftox}. */
public final class EffToxKind extends DesignKind {
  public EffToxKind() {
    super("efftox", "EffTox");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    plan.requireListedOrder(title());
    return new EffToxDesign(new EffToxRules(plan, keys));
  }

  @Override
  public Map<String, Object> example(int regimens) {
    // The priors of the 2014 example, which were elicited for five doses from 1 to 10.
    double step = 9.0 / Math.max(1, regimens - 1);
    return Map.of(
        "doses",
        IntStream.range(0, regimens)
            .mapToObj(dose -> Math.round(100 * (1 + step * dose)) / 100.0)
            .toList(),
        "priorMean",
        List.of(-7.9593, 1.5482, 0.7367, 3.4181, 0.0, 0.0),
        "priorSd",
        List.of(3.5487, 3.5018, 2.5423, 2.4406, 0.2, 1.0),
        "efficacyLimit",
        0.5,
        "toxicityLimit",
        0.3,
        "efficacyCertainty",
        0.1,
        "toxicityCertainty",
        0.1,
        "contour",
        Map.of("e0", 0.5, "t1", 0.65, "eStar", 0.7, "tStar", 0.25),
        "points",
        4096);
  }
}
