package org.titrate.simulation;

import java.util.List;
import org.titrate.design.Design;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.designs.we.WeDesign;

/** The supplement's single-agent design, and some of its scenarios. */
public final class SingleAgent {
  public static final Scenario FLAT =
      new Scenario(
          "2",
          List.of(0.01, 0.04, 0.1, 0.25, 0.5, 0.7),
          List.of(0.4, 0.4, 0.4, 0.4, 0.4, 0.4),
          0,
          List.of(0, 1, 2, 3));
  public static final Scenario LATE =
      new Scenario(
          "6",
          List.of(0.01, 0.05, 0.1, 0.2, 0.3, 0.5),
          List.of(0.05, 0.1, 0.2, 0.35, 0.55, 0.55),
          4,
          List.of(4));
  public static final Scenario FUTILE =
      new Scenario(
          "13",
          List.of(0.05, 0.1, 0.25, 0.55, 0.7, 0.9),
          List.of(0.01, 0.02, 0.05, 0.35, 0.55, 0.7),
          null,
          List.of());
  public static final Scenario TOXIC =
      new Scenario(
          "14",
          List.of(0.5, 0.6, 0.69, 0.76, 0.82, 0.89),
          List.of(0.4, 0.55, 0.65, 0.65, 0.65, 0.65),
          null,
          List.of());

  private SingleAgent() {}

  public static SafeguardedDesign we(Design design) {
    return new SafeguardedDesign(new WeDesign(design));
  }

  public static Design.Builder design() {
    return Design.builder(List.of("d1", "d2", "d3", "d4", "d5", "d6"))
        .maxPatients(60)
        .cohortSize(3)
        .target(0.01, 0.99)
        .prior(
            new double[] {0.05, 0.14, 0.23, 0.32, 0.41, 0.5},
            new double[] {0.55, 0.58, 0.61, 0.64, 0.67, 0.7})
        .safety(0.4, 0.0125, 0.3)
        .futility(0.3, 0.05, 0.5);
  }
}
