package org.titrate.simulation.pathways;

import static org.titrate.design.Outcome.NO;
import static org.titrate.design.Outcome.PENDING;
import static org.titrate.design.Outcome.YES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString;
import org.titrate.design.OutcomeString.Patient;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;

/**
 * The outcomes that a trial is waiting for, and the ways they can turn out. Patients whom no
 * decision can tell apart form a group, in which only the count of each outcome matters.
 */
public final class PendingOutcomes {
  /** How one group turned out: an outcome for each of its indices in the history, in any order. */
  public record Finding(int regimen, List<Integer> places, List<Patient> outcomes) {}

  /** One way for all the groups to turn out, and the history that it makes. */
  public record Result(List<Finding> findings, TrialHistory history) {

    /** The findings that are wanted, as an outcome string. */
    String outcomes(Predicate<Finding> wanted) {
      return OutcomeString.format(
          findings.stream()
              .filter(wanted)
              .map(one -> new OutcomeString.Cohort(one.regimen(), one.outcomes()))
              .toList());
    }
  }

  /** {@code cohort} is -1 where it makes no difference. */
  private record GroupKey(int cohort, boolean backfill, int regimen, List<Patient> options) {}

  private record Group(int regimen, List<Patient> options, List<Integer> places) {
    /** The multisets of its size, as a double because they can be very many. */
    double ways() {
      double ways = 1;
      for (int i = 1; i < options.size(); i++) {
        ways = ways * (places.size() + i) / i;
      }
      return ways;
    }

    Finding finding(List<Patient> outcomes) {
      return new Finding(regimen, places, outcomes);
    }
  }

  private final TrialHistory history;
  private final List<Group> groups;

  private PendingOutcomes(TrialHistory history, List<Group> groups) {
    this.history = history;
    this.groups = groups;
  }

  /** The pending toxicity outcomes, with efficacy left as it is. */
  public static PendingOutcomes toxicity(TrialHistory history) {
    return gather(history, true, one -> withToxicity(one, List.of(one.efficacy()), false));
  }

  /** The pending toxicity outcomes, and those same patients' efficacy if the design uses it. */
  static PendingOutcomes both(TrialHistory history, SafeguardedDesign design) {
    List<Outcome> possible = design.usesEfficacy() ? List.of(NO, YES) : List.of(NO);
    return gather(
        history,
        true,
        one ->
            withToxicity(
                one,
                one.efficacy() == PENDING ? possible : List.of(one.efficacy()),
                design.countsEfficacyAfterToxicity()));
  }

  /** The pending efficacy outcomes that the design would count now. */
  public static PendingOutcomes efficacy(TrialHistory history, SafeguardedDesign design) {
    return gather(
        history,
        false,
        one ->
            design.usesEfficacy()
                    && one.efficacy() == PENDING
                    && (one.toxicity() == NO || design.countsEfficacyAfterToxicity())
                ? List.of(new Patient(one.toxicity(), NO), new Patient(one.toxicity(), YES))
                : List.of());
  }

  public int patients() {
    return groups.stream().mapToInt(group -> group.places().size()).sum();
  }

  /** How many results there are, without listing them. */
  public double ways() {
    return groups.stream().mapToDouble(Group::ways).reduce(1, (a, b) -> a * b);
  }

  /** Every result, from no toxicity and no response on. Check {@link #ways} first. */
  public Iterable<Result> results() {
    List<List<Finding>> all = List.of(List.of());
    for (Group group : groups) {
      List<List<Patient>> choices = multisets(group.options(), group.places().size());
      List<List<Finding>> longer = new ArrayList<>();
      for (List<Finding> start : all) {
        for (List<Patient> choice : choices) {
          List<Finding> findings = new ArrayList<>(start);
          findings.add(group.finding(choice));
          longer.add(findings);
        }
      }
      all = longer;
    }
    List<List<Finding>> each = all;
    // A history can be large, so each is made only when its turn comes.
    return () -> each.stream().map(this::result).iterator();
  }

  /** The two ends of {@link #results}: nobody has the event, and everybody has it. */
  public List<Result> extremes() {
    return List.of(alike(options -> options.get(0)), alike(PendingOutcomes::last));
  }

  private Result alike(Function<List<Patient>, Patient> choice) {
    return result(
        groups.stream()
            .map(
                group ->
                    group.finding(
                        Collections.nCopies(group.places().size(), choice.apply(group.options()))))
            .toList());
  }

  private static Patient last(List<Patient> options) {
    return options.get(options.size() - 1);
  }

  private Result result(List<Finding> findings) {
    List<PatientOutcome> patients = new ArrayList<>(history.patients());
    for (Finding finding : findings) {
      for (int i = 0; i < finding.places().size(); i++) {
        int place = finding.places().get(i);
        Patient found = finding.outcomes().get(i);
        patients.set(place, patients.get(place).with(found.toxicity(), found.efficacy()));
      }
    }
    return new Result(findings, new TrialHistory(patients));
  }

  private static List<Patient> withToxicity(
      PatientOutcome patient, List<Outcome> efficacies, boolean efficacyCounts) {
    if (!patient.pending()) {
      return List.of();
    }
    List<Patient> options = new ArrayList<>();
    efficacies.forEach(efficacy -> options.add(new Patient(NO, efficacy)));
    for (Outcome efficacy : efficacyCounts ? efficacies : efficacies.subList(0, 1)) {
      options.add(new Patient(YES, efficacy));
    }
    return options;
  }

  private static PendingOutcomes gather(
      TrialHistory history, boolean byCohort, Function<PatientOutcome, List<Patient>> optionsOf) {
    Map<GroupKey, Group> groups = new LinkedHashMap<>();
    for (int place = 0; place < history.patients().size(); place++) {
      PatientOutcome one = history.patients().get(place);
      List<Patient> options = optionsOf.apply(one);
      if (!options.isEmpty()) {
        groups
            .computeIfAbsent(
                new GroupKey(byCohort ? one.cohort() : -1, one.backfill(), one.regimen(), options),
                key -> new Group(one.regimen(), options, new ArrayList<>()))
            .places()
            .add(place);
      }
    }
    return new PendingOutcomes(history, List.copyOf(groups.values()));
  }

  /** Ordered by the count of the last option, then of the one before it, and so on. */
  private static List<List<Patient>> multisets(List<Patient> options, int size) {
    if (options.size() == 1) {
      return List.of(Collections.nCopies(size, options.get(0)));
    }
    List<List<Patient>> all = new ArrayList<>();
    for (int count = 0; count <= size; count++) {
      for (List<Patient> start : multisets(options.subList(0, options.size() - 1), size - count)) {
        List<Patient> one = new ArrayList<>(start);
        one.addAll(Collections.nCopies(count, last(options)));
        all.add(one);
      }
    }
    return all;
  }
}
