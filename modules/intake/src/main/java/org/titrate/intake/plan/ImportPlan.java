package org.titrate.intake.plan;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.intake.receipt.Receipt;
import org.titrate.intake.receipt.Receipt.Entry;
import org.titrate.intake.receipt.Receipt.Finding;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.Receipt.State;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Reply;

/** A file, read and compared with the trial. Nothing has been sent yet. */
public final class ImportPlan {
  /**
   * A command, and the finding that it carries out.
   *
   * @param finding absent for a command that is meant to be refused, and so to hold enrolment
   * @param recordsOutcome false for that, and for one that opens a dispute
   */
  public record Step(Command command, @Nullable Finding finding, boolean recordsOutcome) {
    String patient() {
      return ((Command.AboutPatient) command).patient();
    }
  }

  private final Receipt dryRun;
  private final List<Step> steps;
  private final boolean withheld;

  public ImportPlan(Receipt dryRun, List<Step> steps, boolean withheld) {
    this.dryRun = dryRun;
    this.steps = List.copyOf(steps);
    this.withheld = withheld;
  }

  /** What {@link #apply} would do. */
  public Receipt dryRun() {
    return dryRun;
  }

  /**
   * Sends the commands. Call it even if rows are refused: nothing is then recorded, but the file's
   * toxicities hold enrolment.
   *
   * @param submit answers each command, in order
   */
  public Receipt apply(Function<List<Command>, List<Reply>> submit) {
    List<Reply> replies =
        steps.isEmpty() ? List.of() : submit.apply(steps.stream().map(Step::command).toList());
    IdentityHashMap<Finding, Finding> refusals = new IdentityHashMap<>();
    List<String> warnings = new ArrayList<>(dryRun.warnings());
    int recorded = 0;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Reply reply = replies.get(i);
      Reply.Fault fault = reply.error();
      Finding finding = step.finding();
      if (fault != null && finding != null) {
        refusals.put(finding, new Finding(RowStatus.REFUSED, finding.column(), fault.message()));
      } else if (fault != null && !fault.code().equals("withheld")) {
        warnings.add("Enrolment may not be on hold, so tell the committee: " + fault.message());
      } else if (step.recordsOutcome() && reply.status() == Reply.Status.ACCEPTED) {
        recorded++;
        warnings.addAll(reply.warnings());
      }
    }
    List<Entry> rows = dryRun.rows().stream().map(row -> withRefusals(row, refusals)).toList();
    return new Receipt(
        dryRun.file(),
        dryRun.sha256(),
        dryRun.trial(),
        withheld ? State.WITHHELD : State.APPLIED,
        recorded,
        Receipt.counted(rows),
        rows,
        dryRun.vanished(),
        warnings.stream().distinct().toList());
  }

  private static Entry withRefusals(Entry entry, IdentityHashMap<Finding, Finding> refusals) {
    if (entry.findings().stream().noneMatch(refusals::containsKey)) {
      return entry;
    }
    List<Finding> findings =
        entry.findings().stream().map(finding -> refusals.getOrDefault(finding, finding)).toList();
    return Entry.of(entry.sheet(), entry.row(), entry.patient(), findings);
  }
}
