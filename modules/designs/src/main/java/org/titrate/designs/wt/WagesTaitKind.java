package org.titrate.designs.wt;

import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;

/** Reads the keys of {@code kind: wt}. */
public final class WagesTaitKind extends DesignKind {
  public WagesTaitKind() {
    super("wt", "WT");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    return new WagesTait(plan, keys);
  }

  @Override
  public Map<String, Object> example(int regimens) {
    return Map.of(
        "toxicityLimit",
        0.35,
        "efficacyLimit",
        0.2,
        "toxicitySkeleton",
        evenlySpread(0.01, 0.36, regimens),
        "randomisedPatients",
        15);
  }
}
