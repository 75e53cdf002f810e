package org.titrate.designs.boin;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.api.CountRule;
import org.titrate.design.api.DesignText;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.Plan;
import org.titrate.design.api.RuleTable;
import org.titrate.design.math.RegimenSets;

/** BOIN's settings as sentences, tables and warnings. */
public final class BoinDescription {
  private static final int MOST_ROWS = 120;

  private BoinDescription() {}

  /** The rules as sentences, under the design's name. */
  public static List<String> inWords(BoinRules rules, String design) {
    List<String> words = new ArrayList<>();
    words.add(
        design
            + " seeks the maximum tolerated dose (MTD), with a target DLT rate of "
            + DesignText.percent(rules.boundaries().target())
            + ".");
    words.addAll(rules.boundaries().inWords());
    if (rules.stopAtPatients() < rules.plan().maxPatients() + rules.plan().backfillCap()) {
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

  /** The bars that a dose's own counts decide. */
  public static List<CountRule> countRules(BoinRules rules) {
    BoinBoundaries boundaries = rules.boundaries();
    CountRule eliminated = new CountRule("Eliminated", -1, true, boundaries.eliminating());
    int lowest = RegimenSets.lowest(rules.plan().offered());
    return boundaries.extraSafe() && lowest >= 0
        ? List.of(eliminated, new CountRule("Trial stops", lowest, true, boundaries.stopping()))
        : List.of(eliminated);
  }

  /** Settings that are valid, but unwise. */
  public static List<DesignWarning> warnings(BoinRules rules) {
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

  static RuleTable table(BoinRules rules) {
    BoinBoundaries boundaries = rules.boundaries();
    Plan plan = rules.plan();
    List<List<String>> rows = new ArrayList<>();
    for (int n = 1; n <= Math.min(plan.maxPatients(), MOST_ROWS); n++) {
      int up = boundaries.escalateAtMost(n);
      int down = boundaries.deescalateAtLeast(n);
      rows.add(
          List.of(
              Integer.toString(n),
              count(up, n),
              range(up + 1, Math.min(down - 1, n)),
              count(down, n),
              count(boundaries.eliminating().fewest(n), n)));
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "Count every evaluable patient and DLT on the current dose. Stay if there is no dose to"
            + " move to, or if it is eliminated. An empty cell means that no count applies.");
    notes.add(
        "An eliminated dose is closed for good, with every dose above it. If it is the lowest, the"
            + " trial stops"
            + (boundaries.extraSafe() ? ", as it does at the counts under \"Trial stops\"." : "."));
    if (plan.backfillCap() > 0) {
      notes.add(
          "If DLTs on a backfilled dose conflict, pool the doses from it to the current one.");
    }
    return new RuleTable(
        "BOIN decision table",
        List.of(
            "Patients",
            "Escalate if DLTs at most",
            "Stay if DLTs",
            "De-escalate if DLTs at least",
            "Eliminate if DLTs at least"),
        rows,
        notes);
  }

  /** For example {@code 2} or {@code 2 to 4}; empty if there is no such number. */
  public static String range(int from, int to) {
    return from > to ? "" : from == to ? Integer.toString(from) : from + " to " + to;
  }

  private static String count(int toxicities, int patients) {
    return toxicities < 0 || toxicities > patients ? "" : Integer.toString(toxicities);
  }
}
