package org.titrate.designs.boin;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.titrate.design.Decision;
import org.titrate.design.api.AbstractDesign;
import org.titrate.design.api.CountRule;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.EfficacyUse;
import org.titrate.design.api.Restrictions;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.math.RegimenSets;

/**
 * What BOIN and TITE-BOIN share: the final rule, the settings in words, the bars and the warnings.
 */
public abstract class AbstractBoinDesign extends AbstractDesign {
  protected final BoinRules rules;

  protected AbstractBoinDesign(BoinRules rules) {
    super(rules.plan(), EfficacyUse.NONE);
    this.rules = rules;
  }

  @Override
  public Decision select(TrialHistory history, Counts counts, Restrictions restrictions) {
    return new BoinAssessment(rules, history, counts, restrictions).select();
  }

  @Override
  public List<DesignColumn> columns() {
    return BoinAssessment.COLUMNS;
  }

  @Override
  public OptionalDouble targetToxicity() {
    return OptionalDouble.of(rules.boundaries().target());
  }

  /** The shared rules as sentences under the design's name, in a list to add to. */
  protected List<String> inWords(String design) {
    List<String> words = new ArrayList<>();
    words.add(
        design
            + " seeks the maximum tolerated dose (MTD), with a target DLT rate of "
            + DesignText.percent(rules.boundaries().target())
            + ".");
    words.addAll(rules.boundaries().inWords());
    if (rules.stopAtPatients() < plan.maxPatients() + plan.backfillCap()) {
      words.add(
          "The trial is complete when the next cohort would stay on a dose that has had "
              + DesignText.count(rules.stopAtPatients(), "patient")
              + ".");
    }
    words.add(
        "The MTD is the tried dose whose isotonic estimate is nearest the target"
            + (rules.boundMtd() ? ", among those within the de-escalation boundary." : "."));
    return words;
  }

  @Override
  public List<CountRule> countRules() {
    BoinBoundaries boundaries = rules.boundaries();
    CountRule eliminated = new CountRule("Eliminated", -1, true, boundaries.eliminating());
    int lowest = RegimenSets.lowest(plan.offered());
    return boundaries.extraSafe() && lowest >= 0
        ? List.of(eliminated, new CountRule("Trial stops", lowest, true, boundaries.stopping()))
        : List.of(eliminated);
  }

  @Override
  public List<DesignWarning> warnings() {
    if (rules.stopAtPatients() > 6) {
      return List.of();
    }
    return List.of(
        new DesignWarning(
            "The trial can end after only %s on one dose, which is little to select an MTD on."
                .formatted(DesignText.count(rules.stopAtPatients(), "patient")),
            "design.stopAtPatients",
            "12"));
  }
}
