package org.titrate.intake.mapping;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.trial.command.Endpoint;

/**
 * The columns that a mapping does not read and that, going by their names, could contradict it:
 * another choice of the same checkbox, the same outcome at another visit, or a death. Nothing is
 * ever recorded from them. They only cause a row to be refused, or a hold.
 */
public final class UnreadColumns {
  private static final int MAX_COLUMNS = 1000;
  private static final int MAX_NAME = 1000;
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\p{Lo}+");
  private static final Set<String> VISIT_WORDS =
      Set.of(
          "c",
          "cycle",
          "course",
          "v",
          "visit",
          "w",
          "wk",
          "week",
          "d",
          "day",
          "m",
          "month",
          "e",
          "event",
          "arm",
          "x",
          "y",
          "a",
          "b",
          "new",
          "old",
          "copy",
          "of",
          "final",
          "updated",
          "corrected",
          "revised",
          "late",
          "any",
          "fl",
          "flag",
          "yn",
          "st",
          "nd",
          "rd",
          "th",
          "dup");
  private static final Pattern CHECKBOX =
      Pattern.compile("(?i)(.+?)(?:___(\\w+)|[ .]*[(.]choice[=.](.*))");
  private static final Pattern NONE_CHOICE = Pattern.compile("no|none|nodlt|notoxicity");
  private static final Pattern TOXICITY =
      Pattern.compile("(ae)?(tox|toxicity|toxicities|dlt|doselimitingtoxicity)");
  private static final Pattern ABOUT_TOXICITY =
      Pattern.compile("(?<!cyto|bo|de|in)tox|dlt|doselimiting");

  /** Such a column says yes of the assessment, not of the patient. */
  private static final Pattern NOT_THE_OUTCOME =
      Pattern.compile(
          "complete|assess|eval|grad|toxgr|dat|dtc|day|term|window|period|review|done|perf|form|prior"
              + "|previous|baseline|history|sign|verif|check|free|seq|num|cycle$|visit$|popul|^no(?!n)");

  private static final Pattern GRADE = Pattern.compile("grade|toxgr|ctcae");
  private static final Pattern OTHER_GRADE =
      Pattern.compile("tumou?r|histo|gleason|path|school|vers|ctcaev");
  private static final Pattern EVENT_OUTCOME =
      Pattern.compile("aeout|(ae|dlt|toxicity|event)?outcome|aesev");
  private static final Pattern EVENT_FATAL = Pattern.compile("aesdth|(ae|dlt|toxicity)?fatal");
  private static final Pattern DIED =
      Pattern.compile("(patient)?(death|died|dead|deceased)(yn)?|dthfl");
  private static final Pattern DEAD = Pattern.compile("(?i)(fatal|death|died|dead|deceased)\\b");
  private static final Pattern DEATH_DATE = Pattern.compile("dthdtc?|deathdate|dateofdeath");
  private static final Pattern VITAL_STATUS = Pattern.compile("(vital|patient|survival)?status");

  /** How closely a column's name matches the outcome's. */
  private enum Likeness {
    /** The same name but for a number, a visit or a choice; or one that the mapping lists. */
    SAME,
    /** Another word for toxicity. */
    SYNONYM,
    /** A longer name that speaks of toxicity. Only a plain yes in it counts. */
    RELATED
  }

  /** An unread cell that says otherwise; {@code yes} if it plainly reports the outcome. */
  public record Contradiction(String column, String cell, boolean yes) {}

  private record Candidate(int column, Likeness likeness, OutcomeMapping outcome) {}

  private final Mapping mapping;
  private final ColumnFinder columns;
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<Predicate<InputRow>> fatalEvents = new ArrayList<>();
  private final List<Predicate<InputRow>> deaths = new ArrayList<>();
  private final List<Integer> grades = new ArrayList<>();

  /** {@code read} is empty for a sheet that is not read at all. */
  public UnreadColumns(Mapping mapping, ColumnFinder columns, List<OutcomeColumns> read) {
    this.mapping = mapping;
    this.columns = columns;
    Set<Integer> skipped = new HashSet<>(columns.findAll(mapping.ignoredColumns()));
    skipped.addAll(columns.findAll(mapping.patientColumn()));
    boolean readsToxicity =
        mapping.outcomes().stream().anyMatch(one -> one.endpoint() == Endpoint.TOXICITY);
    for (int column = 0; readsToxicity && column < columns.size(); column++) {
      if (!skipped.contains(column) && columns.name(column).length() <= MAX_NAME) {
        watchForDeath(column);
      }
    }
    read.forEach(outcome -> skipped.addAll(outcome.used()));
    grades.removeAll(skipped);
    for (Endpoint endpoint : Endpoint.values()) {
      findCandidates(endpoint, read, skipped);
    }
    int watched = candidates.size() + fatalEvents.size() + deaths.size() + grades.size();
    InputTable.within(
        watched, MAX_COLUMNS, "columns about outcomes that the mapping does not read");
  }

  /** The names of those that have an outcome's own name and a value in this row. */
  public List<String> filledIn(InputRow row) {
    return candidates.isEmpty()
        ? List.of()
        : candidates.stream()
            .filter(
                one -> one.likeness() == Likeness.SAME && !mapping.isBlank(row.cell(one.column())))
            .map(one -> columns.name(one.column()))
            .toList();
  }

  /** {@code read} is what the mapping's own columns say in this row, or null if they are blank. */
  public @Nullable Contradiction contradiction(
      InputRow row, Endpoint endpoint, @Nullable CodeMeaning read) {
    for (Candidate one : candidates) {
      String cell = row.cell(one.column());
      if (one.outcome().endpoint() == endpoint && !mapping.isBlank(cell)) {
        CodeMeaning says = meaning(one, row.stored(one.column()));
        if (contradicts(one, says, read)
            || (row.fault(one.column()) != null
                && one.likeness() != Likeness.RELATED
                && read != CodeMeaning.YES)) {
          return new Contradiction(columns.name(one.column()), cell, says == CodeMeaning.YES);
        }
      }
    }
    return null;
  }

  /** Whether the event that this row describes was fatal. */
  public boolean isFatal(InputRow row) {
    return any(fatalEvents, row);
  }

  /** The highest grade in these columns, which is 5 if the patient died of whatever cause. */
  public int highestGrade(InputRow row) {
    int highest = isFatal(row) || any(deaths, row) ? Grades.DEATH : 0;
    for (int column : grades) {
      highest = Math.max(highest, Objects.requireNonNullElse(Grades.parse(row.stored(column)), 0));
    }
    return highest;
  }

  public boolean isEmpty() {
    return candidates.isEmpty() && fatalEvents.isEmpty() && deaths.isEmpty() && grades.isEmpty();
  }

  private static boolean any(List<Predicate<InputRow>> tests, InputRow row) {
    return !tests.isEmpty() && tests.stream().anyMatch(test -> test.test(row));
  }

  private static @Nullable CodeMeaning meaning(Candidate one, String cell) {
    boolean ownCodes = one.likeness() == Likeness.SAME || !one.outcome().codes().areGrades();
    CodeMeaning own = ownCodes ? one.outcome().codes().of(cell) : null;
    return own != null ? own : OutcomeCodes.USUAL.of(cell);
  }

  private static boolean contradicts(
      Candidate one, @Nullable CodeMeaning says, @Nullable CodeMeaning read) {
    if (read == CodeMeaning.YES) {
      // The yes that is read may be too late to count, and this one in time.
      return says == CodeMeaning.YES
          && one.likeness() == Likeness.SAME
          && one.outcome().withinWindow();
    }
    if (says == CodeMeaning.YES || one.likeness() == Likeness.RELATED) {
      return says == CodeMeaning.YES;
    }
    boolean readsNo = read != null && read.outcome() == Outcome.NO;
    return says == null
        ? readsNo || one.likeness() == Likeness.SAME
        : readsNo && says.outcome() != Outcome.NO;
  }

  private void findCandidates(Endpoint endpoint, List<OutcomeColumns> read, Set<Integer> skipped) {
    List<OutcomeMapping> outcomes =
        mapping.outcomes().stream().filter(one -> one.endpoint() == endpoint).toList();
    if (outcomes.isEmpty()) {
      return;
    }
    Set<Integer> listed = new HashSet<>();
    outcomes.forEach(outcome -> listed.addAll(columns.findAll(outcome.column())));
    Set<String> stems = new HashSet<>();
    read.stream()
        .filter(one -> one.endpoint() == endpoint)
        .forEach(one -> stems.add(stem(one.valueName())));
    stems.remove("");
    for (int column = 0; column < columns.size(); column++) {
      if (skipped.contains(column)
          || columns.name(column).length() > MAX_NAME
          || isNoneChoice(columns.name(column))) {
        continue;
      }
      String stem = stem(columns.name(column));
      String key = columns.key(column);
      Likeness likeness = null;
      if (listed.contains(column) || stems.contains(stem)) {
        likeness = Likeness.SAME;
      } else if (endpoint == Endpoint.TOXICITY && TOXICITY.matcher(stem).matches()) {
        likeness = Likeness.SYNONYM;
      } else if (endpoint == Endpoint.TOXICITY && ABOUT_TOXICITY.matcher(key).find()) {
        likeness = NOT_THE_OUTCOME.matcher(key).find() ? null : Likeness.RELATED;
      }
      // Without a number, "DLT cycle" and "toxicity day" say when, and not whether.
      if (likeness != null
          && (listed.contains(column) || !key.matches(".*(cycle|course|visit|week|day|month)"))) {
        candidates.add(new Candidate(column, likeness, outcomes.get(0)));
      }
    }
  }

  private void watchForDeath(int column) {
    String key = columns.key(column);
    Predicate<InputRow> saysYes =
        row -> OutcomeCodes.USUAL.of(row.stored(column)) == CodeMeaning.YES;
    Predicate<InputRow> saysDead = row -> DEAD.matcher(row.stored(column)).lookingAt();
    if (EVENT_OUTCOME.matcher(key).matches()) {
      (key.equals("outcome") && mapping.hasRowPerPatient() ? deaths : fatalEvents).add(saysDead);
    } else if (EVENT_FATAL.matcher(key).matches()) {
      fatalEvents.add(saysYes);
    } else if (DIED.matcher(key).matches()) {
      deaths.add(saysYes);
    } else if (VITAL_STATUS.matcher(key).matches()) {
      deaths.add(saysDead);
    } else if (DEATH_DATE.matcher(key).matches()) {
      deaths.add(row -> row.stored(column).chars().filter(Character::isDigit).count() > 1);
    } else if (GRADE.matcher(key).find() && !OTHER_GRADE.matcher(key).find()) {
      grades.add(column);
    }
  }

  private static boolean isNoneChoice(String name) {
    Matcher box = CHECKBOX.matcher(name);
    return box.matches()
        && NONE_CHOICE
            .matcher(ExpectedHeader.key(box.group(box.group(2) != null ? 2 : 3)))
            .matches();
  }

  /** A name without its numbers, its checkbox choice, and the words that tell visits apart. */
  private static String stem(String name) {
    Matcher box = CHECKBOX.matcher(name);
    return WORD.matcher(box.matches() ? box.group(1) : name)
        .results()
        .map(word -> ExpectedHeader.key(word.group()))
        .filter(word -> !VISIT_WORDS.contains(word))
        .collect(Collectors.joining());
  }
}
