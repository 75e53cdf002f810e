package org.titrate.simulation.pathways;

import static org.titrate.design.Outcome.NO;
import static org.titrate.design.Outcome.PENDING;
import static org.titrate.design.Outcome.YES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString;
import org.titrate.simulation.pathways.PathwayState.Cohort;
import org.titrate.simulation.pathways.PathwayState.Patient;

/**
 * The outcomes that a course is waiting for, and the ways they can turn out. Patients whom no
 * decision can tell apart form a group, in which only the count of each outcome matters.
 */
public final class PendingOutcomes {
  /** A patient's cohort, and position in it, both from 0. */
  public record Place(int cohort, int position) {}

  /** How one group turned out: an outcome for each place, in any order. */
  public record Finding(int regimen, List<Place> places, List<Patient> outcomes) {}

  /** One way for all the groups to turn out, and the course that it makes. */
  public record Result(List<Finding> findings, PathwayState course) {
    /** The findings as an outcome string. */
    public String outcomes() {
      return OutcomeString.format(
          findings.stream()
              .map(
                  one ->
                      new OutcomeString.Cohort(
                          one.regimen(), one.outcomes().stream().map(Patient::outcomes).toList()))
              .toList());
    }
  }

  /** {@code cohort} is -1 where it makes no difference. */
  private record Kind(int cohort, List<Patient> options) {}

  private record Group(List<Patient> options, List<Place> places) {
    /** The multisets of its size, as a double because they can be very many. */
    double ways() {
      double ways = 1;
      for (int i = 1; i < options.size(); i++) {
        ways = ways * (places.size() + i) / i;
      }
      return ways;
    }

    Finding finding(List<Patient> outcomes) {
      return new Finding(options.get(0).regimen(), places, outcomes);
    }
  }

  private final PathwayState course;
  private final List<Group> groups;

  private PendingOutcomes(PathwayState course, List<Group> groups) {
    this.course = course;
    this.groups = groups;
  }

  /** The pending toxicity outcomes, with efficacy left as it is. */
  public static PendingOutcomes toxicity(PathwayState course) {
    return gather(course, true, one -> withToxicity(one, List.of(one.efficacy()), false));
  }

  /** The pending toxicity outcomes, and those same patients' efficacy. */
  static PendingOutcomes both(PathwayState course, boolean countedAfterToxicity) {
    return gather(
        course,
        true,
        one ->
            withToxicity(
                one,
                one.efficacy() == PENDING ? List.of(NO, YES) : List.of(one.efficacy()),
                countedAfterToxicity));
  }

  /** The pending efficacy outcomes that would count now. */
  public static PendingOutcomes efficacy(PathwayState course, boolean countedAfterToxicity) {
    return gather(
        course,
        false,
        one ->
            one.efficacy() == PENDING && (one.toxicity() == NO || countedAfterToxicity)
                ? List.of(
                    new Patient(one.regimen(), one.toxicity(), NO),
                    new Patient(one.regimen(), one.toxicity(), YES))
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
    // A course can be large, so each is made only when its turn comes.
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
    Map<Integer, List<Patient>> changed = new HashMap<>();
    for (Finding finding : findings) {
      for (int i = 0; i < finding.places().size(); i++) {
        Place place = finding.places().get(i);
        changed
            .computeIfAbsent(
                place.cohort(), c -> new ArrayList<>(course.cohorts().get(c).patients()))
            .set(place.position(), finding.outcomes().get(i));
      }
    }
    List<Cohort> cohorts = new ArrayList<>(course.cohorts());
    changed.forEach(
        (c, patients) -> cohorts.set(c, new Cohort(cohorts.get(c).regimen(), patients)));
    return new Result(findings, new PathwayState(cohorts));
  }

  private static List<Patient> withToxicity(
      Patient patient, List<Outcome> efficacies, boolean efficacyCounts) {
    if (patient.toxicity() != PENDING) {
      return List.of();
    }
    List<Patient> options = new ArrayList<>();
    efficacies.forEach(efficacy -> options.add(new Patient(patient.regimen(), NO, efficacy)));
    for (Outcome efficacy : efficacyCounts ? efficacies : efficacies.subList(0, 1)) {
      options.add(new Patient(patient.regimen(), YES, efficacy));
    }
    return options;
  }

  private static PendingOutcomes gather(
      PathwayState course, boolean byCohort, Function<Patient, List<Patient>> optionsOf) {
    Map<Kind, Group> groups = new LinkedHashMap<>();
    for (int cohort = 0; cohort < course.cohorts().size(); cohort++) {
      List<Patient> patients = course.cohorts().get(cohort).patients();
      for (int position = 0; position < patients.size(); position++) {
        List<Patient> options = optionsOf.apply(patients.get(position));
        if (!options.isEmpty()) {
          groups
              .computeIfAbsent(
                  new Kind(byCohort ? cohort : -1, options),
                  kind -> new Group(options, new ArrayList<>()))
              .places()
              .add(new Place(cohort, position));
        }
      }
    }
    return new PendingOutcomes(course, List.copyOf(groups.values()));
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
