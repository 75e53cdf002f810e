package org.titrate.designs.boin;

import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;

/** Reads the keys of {@code kind: boin}. */
public final class BoinKind extends DesignKind {
  public BoinKind() {
    super("boin", "BOIN");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    return new BoinDesign(new BoinRules(plan, keys));
  }

  @Override
  public Map<String, Object> example(int regimens) {
    return Map.of("target", 0.3, "stopAtPatients", 12);
  }

  @Override
  public boolean backfills() {
    return true;
  }
}
