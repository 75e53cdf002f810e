package org.titrate.designs.boin12;

import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;

/** Reads the keys of {@code kind: boin12}. */
public final class Boin12Kind extends DesignKind {
  public Boin12Kind() {
    super("boin12", "BOIN12");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    plan.requireListedOrder(title());
    return new Boin12(
        plan,
        keys.number("toxicityLimit", 0.35),
        keys.number("efficacyLimit", 0.25),
        keys.at("utilities").count("neither", 40),
        keys.at("utilities").count("both", 60));
  }

  @Override
  public Map<String, Object> example(int regimens) {
    return Map.of("toxicityLimit", 0.35, "efficacyLimit", 0.25);
  }
}
