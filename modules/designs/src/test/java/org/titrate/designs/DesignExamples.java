package org.titrate.designs;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.Ordering;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.Plan;
import org.titrate.design.safeguards.SafeguardedDesign;

/** Ways to make a design from its keys, and to read its advice. */
public final class DesignExamples {
  private DesignExamples() {}

  public static Plan doses(int count, int maxPatients, int cohortSize) {
    return Plan.doses(
        IntStream.rangeClosed(1, count).mapToObj(i -> "d" + i).toList(), maxPatients, cohortSize);
  }

  /** The six regimens of Mozgunov and Jaki's combination trial. */
  public static Plan combination() {
    List<String> ids = doses(6, 36, 2).regimens();
    List<List<String>> chains =
        IntStream.rangeClosed(3, 5).mapToObj(i -> List.of("d1", "d2", "d" + i, "d6")).toList();
    return new Plan(ids, Ordering.of(ids, chains), 0, 36, 2, 0);
  }

  public static SafeguardedDesign design(String kind, Plan plan, Map<String, Object> keys) {
    return new SafeguardedDesign(
        DesignKinds.of(kind).create(plan, new DesignParameters("design", keys)));
  }

  public static Decision advise(SafeguardedDesign design, String outcomes) {
    return design.decide(design.parse(outcomes));
  }

  /** Such as {@code allocate d2}, or {@code stop}. */
  public static String answer(SafeguardedDesign design, String outcomes) {
    Decision decision = advise(design, outcomes);
    return (decision.action().label() + " " + String.join(" ", decision.probabilities().keySet()))
        .strip();
  }

  public static double[] figures(Decision decision, ToDoubleFunction<Figures> figure) {
    return decision.regimens().stream().mapToDouble(figure).toArray();
  }

  public static double[] model(Decision decision, String key) {
    return ((List<?>) decision.model().get(key)).stream().mapToDouble(v -> (Double) v).toArray();
  }
}
