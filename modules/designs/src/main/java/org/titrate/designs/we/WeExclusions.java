package org.titrate.designs.we;

import org.titrate.design.Exclusions;
import org.titrate.design.api.Counts;
import org.titrate.design.api.Restrictions;

/** A protocol's restrictions on one trial's counts, as the released design takes them. */
public record WeExclusions(Counts counts, Restrictions restrictions) implements Exclusions {
  @Override
  public int start() {
    return restrictions.start();
  }

  @Override
  public long inadmissible() {
    return restrictions.barred(counts);
  }

  @Override
  public long unreachable(long futile) {
    return restrictions.tooFarUp(counts.current(), futile);
  }

  @Override
  public long notRecommendable() {
    return restrictions.barredFinal(counts);
  }
}
