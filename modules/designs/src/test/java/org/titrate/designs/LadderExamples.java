package org.titrate.designs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.Plan;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.design.safeguards.Safeguards;

/** Five-dose designs under untidy protocols. */
public final class LadderExamples {
  private LadderExamples() {}

  /** Thirty patients in threes, with a backfill cap or 0, and these dose levels withdrawn. */
  public static Plan plan(int backfillCap, int... withdrawn) {
    Plan plan = DesignExamples.doses(5, 30, 3);
    long set = Arrays.stream(withdrawn).mapToLong(level -> 1L << (level - 1)).sum();
    return new Plan(plan.regimens(), plan.ordering(), set, 30, 3, backfillCap);
  }

  public static SafeguardedDesign under(SafeguardedDesign design, Map<String, Object> safeguards) {
    return new SafeguardedDesign(
        design.inner(), Safeguards.read(new DesignParameters("safeguards", safeguards)));
  }

  /** The kind's example keys, with one of them changed. */
  public static Map<String, Object> keys(String kind, String key, Object value) {
    Map<String, Object> keys = new HashMap<>(DesignKinds.of(kind).example(5));
    keys.put(key, value);
    return keys;
  }
}
