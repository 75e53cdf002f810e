package org.titrate.designs.mta;

import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;

/** Reads the keys of {@code kind: mta}. */
public final class MtaKind extends DesignKind {
  public MtaKind() {
    super("mta", "MTA");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    plan.requireListedOrder(title());
    return new Mta(plan, keys);
  }

  @Override
  public Map<String, Object> example(int regimens) {
    return Map.of(
        "toxicityLimit", 0.35,
        "efficacyLimit", 0.2,
        "prior",
            Map.of(
                "toxicity", evenlySpread(0.02, 0.4, regimens),
                "efficacy", evenlySpread(0.12, 0.59, regimens)));
  }
}
