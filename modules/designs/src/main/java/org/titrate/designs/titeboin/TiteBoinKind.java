package org.titrate.designs.titeboin;

import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;
import org.titrate.designs.boin.BoinRules;

/** Reads the keys of {@code kind: tite-boin}. */
public final class TiteBoinKind extends DesignKind {
  public TiteBoinKind() {
    super("tite-boin", "TITE-BOIN");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    plan.requireListedOrder(title());
    return new TiteBoinDesign(new BoinRules(plan, keys));
  }

  @Override
  public Map<String, Object> example(int regimens) {
    return Map.of("target", 0.3, "stopAtPatients", 12);
  }
}
