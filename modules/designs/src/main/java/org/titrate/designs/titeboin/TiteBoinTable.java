package org.titrate.designs.titeboin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.titrate.design.api.RuleTable;
import org.titrate.designs.boin.BoinBoundaries;
import org.titrate.designs.boin.BoinMove;
import org.titrate.designs.boin.BoinRules;
import org.titrate.designs.ladder.DoseLadder;

/** TITE-BOIN's decisions by patients, DLTs and pending patients on the current dose. */
final class TiteBoinTable {
  private static final int MOST_COHORTS = 12;
  private static final int MOST_PATIENTS = 60;

  private TiteBoinTable() {}

  static RuleTable of(BoinRules rules) {
    int size = rules.plan().cohortSize();
    int most = Math.min(rules.plan().maxPatients(), Math.min(MOST_COHORTS * size, MOST_PATIENTS));
    List<List<String>> rows = new ArrayList<>();
    for (int patients = size; patients <= most; patients += size) {
      int eliminating = rules.boundaries().eliminating().fewest(patients);
      for (int toxicities = 0; toxicities < eliminating; toxicities++) {
        addRows(rows, rules.boundaries(), patients, toxicities);
      }
      if (eliminating <= patients) {
        rows.add(
            List.of(
                Integer.toString(patients),
                DoseLadder.range(eliminating, patients),
                DoseLadder.range(0, patients - eliminating),
                "Eliminate"));
      }
    }
    return new RuleTable(
        "TITE-BOIN decision table",
        List.of("Patients", "DLTs", "Pending", "Decision"),
        rows,
        List.of(
            "Count every patient treated on the current dose. STFT is the pending patients' total"
                + " follow-up divided by the DLT window; its limits are rounded to two decimals.",
            "Stay if there is no dose to move to, or if it is eliminated. An eliminated dose is"
                + " closed for good, with every dose above it; if it is the lowest, the trial stops."));
  }

  /** Adds a row for each run of pending counts with one decision. */
  private static void addRows(
      List<List<String>> rows, BoinBoundaries boundaries, int patients, int toxicities) {
    List<String> decisions =
        IntStream.rangeClosed(0, patients - toxicities)
            .mapToObj(c -> decision(new TiteBoinImputation(boundaries, patients, toxicities, c)))
            .toList();
    int first = 0;
    for (int end = 1; end <= decisions.size(); end++) {
      if (end == decisions.size() || !decisions.get(end).equals(decisions.get(first))) {
        rows.add(
            List.of(
                Integer.toString(patients),
                Integer.toString(toxicities),
                DoseLadder.range(first, end - 1),
                decisions.get(first)));
        first = end;
      }
    }
  }

  private static String decision(TiteBoinImputation counts) {
    if (counts.suspends()) {
      return "Suspend enrolment";
    }
    BoinMove unobserved = counts.move(0);
    if (unobserved == counts.move(counts.pending())) {
      return switch (unobserved) {
        case ESCALATE -> "Escalate";
        case STAY -> "Stay";
        case DE_ESCALATE -> "De-escalate";
      };
    }
    return unobserved == BoinMove.DE_ESCALATE
        ? String.format(
            Locale.ROOT,
            "De-escalate if STFT is at most %.2f, else stay",
            counts.stftAt(counts.boundaries().deescalation()))
        : String.format(
            Locale.ROOT,
            "Escalate if STFT is at least %.2f, else stay",
            counts.stftAt(counts.boundaries().escalation()));
  }
}
