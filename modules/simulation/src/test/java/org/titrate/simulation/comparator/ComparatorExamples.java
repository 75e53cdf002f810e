package org.titrate.simulation.comparator;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Figures;
import org.titrate.design.Ordering;
import org.titrate.design.OutcomeString;

/** The designs as Mozgunov and Jaki (2019) set them, and ways to read their advice. */
final class ComparatorExamples {
  static final List<Double> SKELETON = List.of(.01, .08, .15, .22, .29, .36);
  static final List<Double> MTA_TOXICITY = List.of(.02, .06, .12, .2, .3, .4);
  static final List<Double> MTA_EFFICACY = List.of(.12, .2, .3, .4, .5, .59);

  private ComparatorExamples() {}

  static TrialPlan doses(int count, int maxPatients, int cohortSize) {
    return TrialPlan.doses(
        IntStream.rangeClosed(1, count).mapToObj(i -> "d" + i).toList(), maxPatients, cohortSize);
  }

  static TrialPlan combination() {
    List<String> ids = doses(6, 36, 2).regimens();
    List<List<String>> chains =
        IntStream.rangeClosed(3, 5).mapToObj(i -> List.of("d1", "d2", "d" + i, "d6")).toList();
    return new TrialPlan(ids, Ordering.of(ids, chains), 36, 2);
  }

  static WagesTait wt(TrialPlan plan) {
    return new WagesTait(plan, new WagesTait.Parameters(.35, .2, SKELETON, List.of(), 15, .8));
  }

  static Mta mta(int maxPatients) {
    return new Mta(
        doses(6, maxPatients, 3),
        new Mta.Parameters(.35, .2, MTA_TOXICITY, MTA_EFFICACY, .2, false));
  }

  static Boin12 boin12(int doses, int maxPatients) {
    return new Boin12(doses(doses, maxPatients, 3), .35, .25, 40, 60);
  }

  static EqualAllocation equal(int maxPatients) {
    return new EqualAllocation(
        Design.builder(doses(6, 36, 2).regimens())
            .maxPatients(maxPatients)
            .cohortSize(2)
            .target(.01, .99)
            .prior(
                new double[] {.1, .175, .25, .325, .4, .475},
                new double[] {.6, .65, .7, .75, .8, .85})
            .build());
  }

  static ComparatorDecision advise(ComparatorDesign design, String outcomes) {
    return design.advise(OutcomeString.parse(outcomes, design.regimens().size()));
  }

  /** Such as {@code allocate d2}, or {@code stop}. */
  static String answer(ComparatorDesign design, String outcomes) {
    Decision decision = advise(design, outcomes).decision();
    return (decision.action().label() + " " + String.join(" ", decision.probabilities().keySet()))
        .strip();
  }

  static double[] figures(ComparatorDecision advice, ToDoubleFunction<Figures> figure) {
    return advice.decision().regimens().stream().mapToDouble(figure).toArray();
  }

  static double[] column(ComparatorDecision advice, String key) {
    return array(
        advice.columns().stream()
            .filter(c -> c.key().equals(key))
            .findFirst()
            .orElseThrow()
            .values());
  }

  static double[] array(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }
}
