package org.titrate.simulation.study;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationSettings;
import org.titrate.trial.protocol.Protocol;

/** Results with the protocols that gave them, and a name for each that tells it from the rest. */
public record StudyResults(
    List<Protocol> protocols, List<String> designs, SimulationResults results) {

  /** Names each by its id; if that is shared, with its kind; if that is too, with its position. */
  public static StudyResults of(List<Protocol> protocols, SimulationResults results) {
    List<String> names = new ArrayList<>();
    for (Protocol protocol : protocols) {
      List<String> kinds =
          protocols.stream()
              .filter(other -> other.trial().equals(protocol.trial()))
              .map(Protocol::kind)
              .toList();
      long alike = kinds.stream().filter(protocol.kind()::equals).count();
      List<String> marks = new ArrayList<>();
      if (alike < kinds.size()) {
        marks.add(protocol.kind());
      }
      if (alike > 1) {
        marks.add(Integer.toString(names.size() + 1));
      }
      names.add(protocol.trial() + (marks.isEmpty() ? "" : " (" + String.join(" ", marks) + ")"));
    }
    return new StudyResults(protocols, List.copyOf(names), results);
  }

  /** The first protocol's regimens, by which scenarios are shown. */
  public List<String> regimens() {
    return protocols.get(0).regimenIds();
  }

  /** The same with their labels, for people. */
  public List<String> namedRegimens() {
    return regimens().stream().map(protocols.get(0)::named).toList();
  }

  public List<SimulationResults.InScenario> scenarios() {
    return results.scenarios();
  }

  public SimulationSettings settings() {
    return results.settings();
  }

  /** Whether no design uses efficacy, so that a scenario's best regimen is its MTD. */
  public boolean seeksMtd() {
    return protocols.stream().noneMatch(protocol -> protocol.trialDesign().usesEfficacy());
  }

  /** What a design does in a real trial that this simulation left out, for want of a calendar. */
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    for (int i = 0; i < protocols.size() && settings().calendar() == null; i++) {
      SafeguardedDesign design = protocols.get(i).trialDesign();
      if (protocols.get(i).trialDesign().enrolsWhilePending()) {
        caveats.add(
            designs.get(i)
                + " was simulated with "
                + (design.usesFollowUp()
                    ? "every DLT assessment complete at each decision"
                    : "no backfill")
                + ", which is not how it runs. Give --accrual to simulate it in calendar time.");
      }
    }
    return caveats;
  }

  public boolean hasEfficacy() {
    return scenarios().stream().allMatch(in -> in.scenario().hasEfficacy());
  }

  public boolean hasCeiling() {
    return scenarios().stream().anyMatch(in -> in.ceiling() != null);
  }
}
