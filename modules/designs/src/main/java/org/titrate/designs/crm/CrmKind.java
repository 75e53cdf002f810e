package org.titrate.designs.crm;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;

/** Reads the keys of {@code kind: crm}. */
public final class CrmKind extends DesignKind {
  public CrmKind() {
    super("crm", "CRM");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    return new CrmDesign(plan, keys, false);
  }

  @Override
  public Map<String, Object> example(int regimens) {
    // Each dose has 1.7 times the odds of the one below, unless that would pass 55% at the top.
    double step = Math.min(0.55, 3.1 / Math.max(1, regimens - 1));
    List<Double> skeleton =
        IntStream.range(0, regimens)
            .mapToObj(
                dose -> Math.round(10_000 / (1 + 19 * StrictMath.exp(-step * dose))) / 10_000.0)
            .toList();
    return Map.of(
        "target",
        0.25,
        "skeleton",
        skeleton,
        "safetyStop",
        Map.of("limit", 0.25, "confidence", 0.9));
  }
}
