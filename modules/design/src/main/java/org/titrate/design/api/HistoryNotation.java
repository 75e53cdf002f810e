package org.titrate.design.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.titrate.design.Outcome;
import org.titrate.design.OutcomeString;

/** An {@link OutcomeString} with marks for backfill and follow-up. */
final class HistoryNotation {
  private static final Pattern POSITION = Pattern.compile("(\\+?)[0-9]+");
  private static final Pattern BACKFILL_MARK = Pattern.compile("\\+(?=[0-9])");
  private static final Pattern SHARE =
      Pattern.compile("([0-9]?\\.[0-9]{1,30}|[0-9])([eE]-[0-9]{1,3})?");

  private HistoryNotation() {}

  static TrialHistory parse(String text, int regimens) {
    int bar = text.indexOf('|');
    String outcomes = bar < 0 ? text : text.substring(0, bar);
    Matcher position = POSITION.matcher(outcomes);
    List<PatientOutcome> patients = new ArrayList<>();
    int number = -1;
    // A space takes each mark's place, so that a fault is reported at the right character.
    for (var cohort :
        OutcomeString.parse(BACKFILL_MARK.matcher(outcomes).replaceAll(" "), regimens)) {
      boolean backfill = position.find() && !position.group(1).isEmpty();
      number += backfill ? 0 : 1;
      int regimen = cohort.regimen();
      for (OutcomeString.Patient one : cohort.patients()) {
        patients.add(
            new PatientOutcome(
                number, regimen, regimen, one.toxicity(), one.efficacy(), 0, backfill));
      }
    }
    if (bar >= 0) {
      addFollowUp(patients, text.substring(bar + 1).strip());
    }
    return new TrialHistory(patients);
  }

  private static void addFollowUp(List<PatientOutcome> patients, String text) {
    String[] shares = text.isEmpty() ? new String[0] : text.split("[\\s\\h]+", -1);
    if (shares.length != patients.size()) {
      throw new IllegalArgumentException(
          "outcomes: after | give one follow-up share for each of the %d patients, not %d"
              .formatted(patients.size(), shares.length));
    }
    for (int i = 0; i < shares.length; i++) {
      if (!SHARE.matcher(shares[i]).matches() || Double.parseDouble(shares[i]) > 1) {
        throw new IllegalArgumentException(
            "outcomes: follow-up share " + (i + 1) + " must be a number from 0 to 1, such as 0.5");
      }
      double share = Double.parseDouble(shares[i]);
      PatientOutcome one = patients.get(i);
      Outcome toxicity = share < 1 && !one.toxic() ? Outcome.PENDING : one.toxicity();
      patients.set(
          i,
          new PatientOutcome(
              one.cohort(),
              one.assigned(),
              one.regimen(),
              toxicity,
              one.efficacy(),
              share,
              one.backfill()));
    }
  }

  static String format(List<PatientOutcome> patients) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= patients.size(); end++) {
      PatientOutcome first = patients.get(start);
      if (end == patients.size() || !together(first, patients.get(end))) {
        List<OutcomeString.Patient> letters =
            patients.subList(start, end).stream()
                .map(one -> new OutcomeString.Patient(one.toxicity(), one.efficacy()))
                .toList();
        words.add(
            (first.backfill() ? "+" : "")
                + OutcomeString.format(
                    List.of(new OutcomeString.Cohort(first.regimen(), letters))));
        start = end;
      }
    }
    if (patients.stream().anyMatch(one -> one.pending() && one.followUp() > 0)) {
      words.add("|");
      for (PatientOutcome one : patients) {
        words.add(BigDecimal.valueOf(one.followUp()).stripTrailingZeros().toPlainString());
      }
    }
    return String.join(" ", words);
  }

  private static boolean together(PatientOutcome one, PatientOutcome other) {
    return one.cohort() == other.cohort()
        && one.regimen() == other.regimen()
        && one.backfill() == other.backfill();
  }
}
