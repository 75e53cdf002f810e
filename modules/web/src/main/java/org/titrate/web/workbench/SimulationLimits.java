package org.titrate.web.workbench;

import java.time.Duration;
import java.util.List;
import org.titrate.formats.error.RefusedException;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;

/** How much simulation a server that also runs trials takes on. The command line has no limits. */
public final class SimulationLimits {
  public static final int MAX_DESIGNS = 4;
  public static final int MAX_SCENARIOS = 20;
  public static final int MAX_PATIENTS = 200;

  /** Over all designs and scenarios. */
  public static final int MAX_TRIALS = 2_000_000;

  /** Running or waiting, for all users together. */
  static final int MAX_RUNS = 4;

  public static final Duration MAX_TIME = Duration.ofMinutes(10);

  static final String ADVICE = " Ask for less, or download the files and use the command line.";

  private SimulationLimits() {}

  static void checkDesigns(List<Protocol> protocols) {
    require(protocols.size(), MAX_DESIGNS, "designs side by side");
    protocols.forEach(
        protocol -> require(protocol.maxPatients(), MAX_PATIENTS, "patients in a trial"));
  }

  static void checkScenarios(int scenarios) {
    require(scenarios, MAX_SCENARIOS, "scenarios");
  }

  static void checkTrials(long trials) {
    require(trials, MAX_TRIALS, "trials in one run, over all designs and scenarios");
  }

  private static void require(long asked, long most, String what) {
    if (asked > most) {
      throw new RefusedException(
          "past-limit",
          "The workbench simulates at most "
              + Format.grouped(most)
              + " "
              + what
              + ", and this would be "
              + Format.grouped(asked)
              + "."
              + ADVICE);
    }
  }
}
