package org.titrate.designs.mta;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * MTA's beliefs in one trial: one model of toxicity, and one of efficacy for each dose at which the
 * plateau may start. After adding outcomes, call {@link #update} before asking.
 */
final class MtaPosterior {
  private static final double WIDEST_LOGIT = 40;
  private static final int BISECTIONS = 30;

  private final LogisticGrid toxicityGrid;
  private final LogisticGrid efficacyGrid;
  private final LogisticGrid.Density toxicity;

  /** By plateau, on the patients whose efficacy is final. */
  private final LogisticGrid.Density[] settled;

  /** The same with the patients still being followed, if there are any. */
  private final LogisticGrid.Density[] provisional;

  private final double[] plateau;
  private LogisticGrid.Density[] efficacy;
  private boolean following;

  MtaPosterior(LogisticGrid toxicityGrid, LogisticGrid efficacyGrid, int doses) {
    this.toxicityGrid = toxicityGrid;
    this.efficacyGrid = efficacyGrid;
    toxicity = toxicityGrid.new Density();
    settled = new LogisticGrid.Density[doses];
    provisional = new LogisticGrid.Density[doses];
    Arrays.setAll(settled, unused -> efficacyGrid.new Density());
    Arrays.setAll(provisional, unused -> efficacyGrid.new Density());
    efficacy = settled;
    plateau = new double[doses];
  }

  void reset() {
    toxicity.reset();
    for (LogisticGrid.Density density : settled) {
      density.reset();
    }
    following = false;
  }

  void addToxicity(int dose, boolean toxic) {
    toxicity.add(dose, toxic);
  }

  void addEfficacy(int dose, boolean response) {
    for (int start = 0; start < settled.length; start++) {
      settled[start].add(Math.min(dose, start), response);
    }
  }

  /**
   * A patient still being followed, for the next update only. Call it after {@link #addEfficacy}.
   *
   * @param weight the chance that a response would have shown by now; unused if it has
   */
  void addFollowed(int dose, boolean response, double weight) {
    for (int start = 0; start < settled.length; start++) {
      if (!following) {
        provisional[start].copy(settled[start]);
      }
      if (response) {
        provisional[start].add(Math.min(dose, start), true);
      } else {
        provisional[start].addPartial(Math.min(dose, start), weight);
      }
    }
    following = true;
  }

  void update() {
    efficacy = following ? provisional : settled;
    following = false;
    toxicity.integrate();
    double total = 0;
    for (int start = 0; start < plateau.length; start++) {
      plateau[start] = efficacy[start].integrate();
      total += plateau[start];
    }
    for (int start = 0; start < plateau.length; start++) {
      plateau[start] /= total;
    }
  }

  /** The probability that the plateau starts at a dose. */
  double plateau(int dose) {
    return plateau[dose];
  }

  /** The probability that toxicity is at or above its limit. */
  double overdose(int dose) {
    return 1 - toxicity.belowLimit(dose);
  }

  /** The probability that efficacy is at or above its limit, wherever the plateau starts. */
  double efficacious(int dose) {
    double chance = 0;
    for (int start = 0; start < plateau.length; start++) {
      chance += plateau[start] * (1 - efficacy[start].belowLimit(Math.min(dose, start)));
    }
    return chance;
  }

  double medianToxicity(int dose) {
    return median(logit -> toxicity.below(toxicityGrid.columnsOf(dose, logit)));
  }

  double medianEfficacy(int dose) {
    return median(
        logit -> {
          double below = 0;
          for (int start = 0; start < plateau.length; start++) {
            below +=
                plateau[start]
                    * efficacy[start].below(efficacyGrid.columnsOf(Math.min(dose, start), logit));
          }
          return below;
        });
  }

  private static double median(DoubleUnaryOperator belowLogit) {
    double logit = 0;
    for (int i = 1; i <= BISECTIONS; i++) {
      logit += Math.scalb(belowLogit.applyAsDouble(logit) < 0.5 ? WIDEST_LOGIT : -WIDEST_LOGIT, -i);
    }
    return LogisticGrid.rate(logit);
  }
}
