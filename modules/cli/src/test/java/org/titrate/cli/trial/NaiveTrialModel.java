package org.titrate.cli.trial;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A naive model of a trial: a list of what was accepted, searched from the start for every answer.
 * It shares no code with the rules or the fold.
 */
final class NaiveTrialModel {
  record Person(String id, String site, int cohort, String regimen, LocalDate enrolled) {}

  /** {@code subject} is toxicity, efficacy, regimen or void. */
  record Line(String patient, String subject, String value, LocalDate occurred) {}

  /** Known toxicity outcomes, toxicities, counted efficacy outcomes and responses. */
  record Counts(long n, long x, long m, long y) {}

  final List<Person> people = new ArrayList<>();
  final List<Line> lines = new ArrayList<>();
  final List<Line> disputed = new ArrayList<>();
  final Set<String> refusedToxicity = new HashSet<>();

  Optional<Line> latest(String patient, String subject) {
    return lines.stream()
        .filter(line -> line.patient().equals(patient) && line.subject().equals(subject))
        .reduce((a, b) -> b);
  }

  String value(String patient, String subject, LocalDate asOf) {
    return latest(patient, subject)
        .filter(line -> !line.occurred().isAfter(asOf))
        .map(Line::value)
        .orElse("pending");
  }

  String value(String patient, String subject) {
    return value(patient, subject, LocalDate.MAX);
  }

  boolean voided(String patient) {
    return latest(patient, "void").isPresent();
  }

  List<Person> evaluable() {
    return people.stream()
        .filter(one -> !voided(one.id()) && !value(one.id(), "toxicity").equals("missing"))
        .toList();
  }

  int cohorts() {
    return people.stream().mapToInt(Person::cohort).max().orElse(0);
  }

  /** Among the cohorts before {@code cohort}, as of a day. */
  Counts counts(String regimen, int cohort, LocalDate asOf) {
    List<String> outcomes = new ArrayList<>();
    for (Person one : people) {
      String given = value(one.id(), "regimen", asOf);
      if (one.cohort() < cohort
          && !voided(one.id())
          && regimen.equals(given.equals("pending") ? one.regimen() : given)) {
        outcomes.add(value(one.id(), "toxicity", asOf) + "/" + value(one.id(), "efficacy", asOf));
      }
    }
    Function<String, Long> count =
        pattern -> outcomes.stream().filter(pair -> pair.matches(pattern)).count();
    return new Counts(
        count.apply("(yes|no)/.*"),
        count.apply("yes/.*"),
        count.apply("no/(yes|no)"),
        count.apply("no/yes"));
  }

  /** Takes a first report, and tells how the engine should answer it. */
  String report(Line line) {
    String old = value(line.patient(), line.subject());
    boolean toxic = line.subject().equals("toxicity") && line.value().equals("yes");
    if (voided(line.patient())) {
      return refuse(line, toxic);
    }
    if (toxic) {
      refusedToxicity.remove(line.patient());
    }
    if (toxic && old.equals("no")) {
      if (disputed.contains(line)) {
        return "duplicate";
      }
      disputed.add(line);
      return "accepted";
    }
    if (old.equals(line.value())) {
      return "duplicate";
    }
    if (!old.equals("pending") && !old.equals("missing")) {
      return "refused";
    }
    lines.add(line);
    return "accepted";
  }

  String correct(Line line) {
    boolean toxic = line.subject().equals("toxicity") && line.value().equals("yes");
    Optional<Line> old = latest(line.patient(), line.subject());
    if (old.isEmpty() || voided(line.patient())) {
      return refuse(line, toxic);
    }
    if (toxic) {
      refusedToxicity.remove(line.patient());
    }
    boolean settles = toxic && disputed.removeIf(report -> report.patient().equals(line.patient()));
    if (old.get().equals(line) && !settles) {
      return "duplicate";
    }
    lines.add(line);
    return "accepted";
  }

  private String refuse(Line line, boolean toxic) {
    if (toxic) {
      refusedToxicity.add(line.patient());
    }
    return "refused";
  }
}
