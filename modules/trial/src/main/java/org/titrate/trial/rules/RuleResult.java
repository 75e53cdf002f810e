package org.titrate.trial.rules;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.event.Fact;

/**
 * The fact that a command makes, if it tells anything new, and what its sender should know.
 *
 * @param dosingWarnings those of the warnings that each site of an enrolment must also be told
 */
record RuleResult(@Nullable Fact fact, List<String> warnings, List<String> dosingWarnings) {
  RuleResult(@Nullable Fact fact, List<String> warnings) {
    this(fact, warnings, List.of());
  }

  RuleResult beforeDosing(List<String> more) {
    return new RuleResult(fact, warnings, more).warning(more);
  }

  static RuleResult of(Fact fact, String... warnings) {
    return new RuleResult(fact, List.of(warnings));
  }

  static RuleResult nothingNew(String why) {
    return new RuleResult(null, List.of(why));
  }

  RuleResult warning(List<String> more) {
    return new RuleResult(
        fact, Stream.concat(warnings.stream(), more.stream()).distinct().toList(), dosingWarnings);
  }
}
