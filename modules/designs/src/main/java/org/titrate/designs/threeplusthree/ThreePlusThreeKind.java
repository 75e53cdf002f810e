package org.titrate.designs.threeplusthree;

import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;

/** Reads the keys of {@code kind: 3+3}. */
public final class ThreePlusThreeKind extends DesignKind {
  public ThreePlusThreeKind() {
    super("3+3", "3+3");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    plan.requireListedOrder(title());
    DesignParameters.require(
        plan.cohortSize() == 3, "cohortSize must be 3 in a 3+3 design, not " + plan.cohortSize());
    return new ThreePlusThreeDesign(plan, keys.flag("deescalate", false));
  }

  @Override
  public Map<String, Object> example(int regimens) {
    return Map.of("deescalate", true);
  }
}
