package org.titrate.design;

import java.util.List;

/** Puts a choice into one sentence that a clinician can read. */
final class Reasons {
  private final Design design;
  private final Choice choice;

  Reasons(Design design, Choice choice) {
    this.design = design;
    this.choice = choice;
  }

  static String toxicityPending(int patients) {
    return "The next cohort must wait for the toxicity outcome of " + patients(patients) + ".";
  }

  static String lastOutcomes(int toxicityPending, int efficacyPending) {
    return "The sample size is reached, and the recommendation waits for the "
        + (toxicityPending > 0
            ? "toxicity outcome of " + patients(toxicityPending)
            : "efficacy outcome of " + patients(efficacyPending))
        + ".";
  }

  String allocation(Choice.Ground ground, Evidence evidence) {
    return switch (ground) {
      case NONE_ADMISSIBLE -> "The trial should stop because " + noneAdmissible() + ".";
      case NONE_REACHABLE ->
          "The trial should stop because no admissible regimen can be given without skipping an"
              + " untried one.";
      case FIRST_COHORT -> best() + " among the regimens open to a first cohort.";
      case START -> id(choice.start()) + " is the protocol's starting dose.";
      case START_BARRED ->
          "The trial should stop because the starting dose, %s, is %s."
              .formatted(id(choice.start()), worstBar(choice.start()));
      case COHERENT -> best() + " among the regimens allowed " + after(evidence) + ".";
      case STEPPED_DOWN ->
          best()
              + " among the less toxic regimens, since neither "
              + id(evidence.currentRegimen())
              + " nor any other can be given.";
      case STAYED ->
          "The next cohort stays on "
              + id(choice.first())
              + despite(choice.first())
              + " because no other regimen is allowed "
              + after(evidence)
              + ".";
      case BLOCKED ->
          "The trial should stop because "
              + id(evidence.currentRegimen())
              + " is "
              + worstBar(evidence.currentRegimen())
              + " and no other regimen is allowed "
              + after(evidence)
              + ".";
    };
  }

  String recommendation(List<Figures> figures) {
    if (choice.admissible() == 0) {
      return "No regimen can be recommended because " + noneAdmissible() + ".";
    }
    int least = design.rules().finalMinPatients();
    String enough = " given to at least " + patients(least);
    if (choice.first() == Choice.NONE) {
      return "No regimen can be recommended because no admissible one was" + enough + ".";
    }
    boolean untried = figures.get(choice.first()).toxicityKnown() == 0;
    return best()
        + " among the admissible regimens"
        + (least > 0 ? enough : "")
        + (untried ? ", although no patient has received it." : ".");
  }

  private String best() {
    if (choice.second() == Choice.NONE) {
      return id(choice.first()) + " has the best trade-off of efficacy and toxicity";
    }
    long percent = Math.min(99, Math.round(100 * choice.firstProbability()));
    return "A draw decides between "
        + (id(choice.first()) + " (" + percent + "%) and ")
        + (id(choice.second()) + " (" + (100 - percent) + "%),")
        + " which have the best trade-offs of efficacy and toxicity";
  }

  private String after(Evidence evidence) {
    int count = evidence.currentToxicities();
    String toxicities =
        count == 0 ? "no toxicity" : count == 1 ? "1 toxicity" : count + " toxicities";
    return "after " + toxicities + " in the latest cohort on " + id(evidence.currentRegimen());
  }

  private String despite(int regimen) {
    boolean admissible = Choice.has(choice.admissible(), regimen);
    return admissible ? "" : ", although it is " + worstBar(regimen) + ",";
  }

  private String worstBar(int regimen) {
    if (choice.bars(Bar.UNSAFE, regimen)) {
      return "unsafe";
    }
    if (choice.bars(Bar.ABOVE_UNSAFE, regimen)) {
      return "more toxic than an unsafe regimen";
    }
    if (Choice.has(choice.excluded(), regimen)) {
      return "barred by a safeguard";
    }
    return choice.bars(Bar.WITHDRAWN, regimen) ? "withdrawn" : "futile";
  }

  private String noneAdmissible() {
    if (design.offered() == 0) {
      return "every regimen is withdrawn";
    }
    String every = design.withdrawn().isEmpty() ? "every regimen" : "every remaining regimen";
    if (choice.excluded() != 0) {
      return every + " is barred";
    }
    if (choice.noneSafe()) {
      return every + " is unsafe or more toxic than an unsafe one";
    }
    return every + (choice.allFutile() ? " is futile" : " is futile or barred for safety");
  }

  private String id(int regimen) {
    return design.regimens().get(regimen);
  }

  private static String patients(int count) {
    return count == 1 ? "1 patient" : count + " patients";
  }
}
