package org.titrate.trial.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.CommitteeOverride;
import org.titrate.trial.event.Fact;

/** An override must name each hold and each bar that it passes. */
public final class OverrideRules {

  private OverrideRules() {}

  /** What an override must name to give {@code regimen} to the next cohort. */
  public static List<String> toEnrol(Evaluation now, int regimen) {
    Stream<String> holds = Holds.kinds(Holds.passable(now)).stream().map(Hold::label);
    Stream<String> bars =
        now.barsOnAllocating(regimen).stream()
            .filter(bar -> bar != Bar.WITHDRAWN)
            .sorted()
            .map(Bar::label);
    return Stream.concat(holds, bars).toList();
  }

  /** What an override must name to make {@code regimen} the final recommendation. */
  public static List<String> toClose(Evaluation now, int regimen) {
    Decision conclusion = now.conclusion();
    List<String> passes = new ArrayList<>();
    if (conclusion.action() == Action.STOP) {
      passes.add(Hold.DESIGN_STOP.label());
    }
    conclusion.regimens().get(regimen).barredBy().stream()
        .filter(bar -> bar == Bar.FUTILE || bar == Bar.INACTIVE || bar.forSafety())
        .sorted()
        .forEach(bar -> passes.add(bar.label()));
    return passes;
  }

  static Fact.Overridden enrolling(
      CommandContext context, Evaluation now, CommitteeOverride override) {
    return passing(override, toEnrol(now, inUse(context, override)));
  }

  static Fact.Overridden closing(CommandContext context, CommitteeOverride override) {
    return passing(override, toClose(context.evaluation(), inUse(context, override)));
  }

  private static int inUse(CommandContext context, CommitteeOverride override) {
    int regimen = context.regimen(override.regimen());
    if (context.protocol().regimens().get(regimen).withdrawn()) {
      throw new RefusedException(
          "withdrawn",
          context.protocol().named(override.regimen())
              + " is withdrawn; only an amendment can bring it back.");
    }
    return regimen;
  }

  // The event keeps what was in the way, not whatever more the committee was ready to pass.
  private static Fact.Overridden passing(CommitteeOverride override, List<String> inTheWay) {
    List<String> leftOut =
        inTheWay.stream().filter(name -> !override.passes().contains(name)).toList();
    if (!leftOut.isEmpty()) {
      throw new RefusedException(
          "override-incomplete",
          "An override to "
              + override.regimen()
              + " must also name in passes: "
              + String.join(", ", leftOut)
              + ".");
    }
    return new Fact.Overridden(override.regimen(), inTheWay);
  }
}
