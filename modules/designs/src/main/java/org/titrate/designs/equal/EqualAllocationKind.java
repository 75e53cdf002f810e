package org.titrate.designs.equal;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;
import org.titrate.designs.we.WeDesign;
import org.titrate.designs.we.WeKind;

/** Reads the keys of {@code kind: equal}, which are WE's target and prior. */
public final class EqualAllocationKind extends DesignKind {
  public EqualAllocationKind() {
    super("equal", "Equal allocation");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    return new EqualAllocation(
        new WeDesign(WeKind.criterion(plan, keys).countEfficacyAfterToxicity(true).build()));
  }

  @Override
  public Map<String, Object> example(int regimens) {
    Map<String, Object> keys = new HashMap<>(new WeKind().example(regimens));
    keys.keySet().retainAll(Set.of("target", "prior"));
    return keys;
  }

  /** It would give the top dose after three DLTs in three patients on the lowest. */
  @Override
  public boolean live() {
    return false;
  }
}
