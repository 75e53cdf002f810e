package org.titrate.audit.verify;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.DecisionSummary;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.History;
import org.titrate.trial.view.TrialLog;

/**
 * What was legal and is still worth an inspector's look.
 *
 * @param recommendation the final one; absent before closing, or if no regimen was recommended
 * @param corrections of outcomes, of dosing, and of enrolments
 * @param dismissals of disputed or unread reports, any of which may have been a toxicity
 * @param safetyNews each event that opened a review item
 * @param openReviews the review items that nobody has closed
 * @param declines the decisions that a member declined
 * @param afterClose all that was recorded once the trial was closed
 */
public record AuditFindings(
    String state,
    boolean simulated,
    Instant lastRecordedAt,
    int patients,
    int cohorts,
    @Nullable String recommendation,
    List<Entry> overrides,
    List<Entry> corrections,
    List<Entry> amendments,
    List<Entry> dismissals,
    List<Entry> redactions,
    List<Entry> afterClose,
    List<Changed> hindsight,
    List<Entry> safetyNews,
    List<ReviewItem> openReviews,
    List<Entry> declines) {

  /** An event in words; {@code why} is empty if it has no free text. */
  public record Entry(long version, Instant recordedAt, String who, String what, String why) {}

  /** A decision that would have been another on what is now known to have occurred by then. */
  public record Changed(
      long version, int cohort, String asMade, String inHindsight, List<String> causes) {}

  static AuditFindings of(TrialLog log, Trial trial) {
    List<History.Entry> history = History.of(log, History.Filter.NONE).entries();
    Hindsight hindsight = Hindsight.of(log);
    return new AuditFindings(
        trial.state().label(),
        trial.simulated(),
        trial.recordedAt(),
        trial.roster().patients().size(),
        trial.roster().cohorts().size(),
        trial.closing() != null && trial.closing().fact() instanceof Fact.TrialClosed closed
            ? closed.regimen()
            : null,
        entries(history, entry -> log.fact(entry.version()).override() != null),
        entries(history, entry -> corrects(log.fact(entry.version()), entry)),
        entries(history, entry -> log.fact(entry.version()) instanceof Fact.ProtocolAmended),
        entries(history, entry -> log.fact(entry.version()) instanceof Fact.ReportDismissed),
        entries(history, entry -> log.fact(entry.version()) instanceof Fact.TextRedacted),
        entries(history, History.Entry::afterClose),
        Stream.concat(
                hindsight.changed().stream()
                    .map(one -> changed(one, trial.protocolAt(one.version()))),
                hindsight.changedJoins().stream()
                    .map(one -> changed(one, log, trial.protocolAt(one.version()))))
            .sorted(Comparator.comparing(Changed::version))
            .toList(),
        entries(history, entry -> !entry.reviews().isEmpty()),
        List.copyOf(trial.reviews().items()),
        entries(history, entry -> log.fact(entry.version()) instanceof Fact.DecisionDeclined));
  }

  private static boolean corrects(Fact fact, History.Entry entry) {
    return fact instanceof Fact.OutcomeCorrected
        || fact instanceof Fact.EnrolmentVoided
        || fact instanceof Fact.EnrolmentCorrected
        || (fact instanceof Fact.DosingRecorded && entry.oldValue() != null);
  }

  private static List<Entry> entries(List<History.Entry> history, Predicate<History.Entry> wanted) {
    return history.stream()
        .filter(wanted)
        .map(one -> new Entry(one.version(), one.recordedAt(), one.who(), one.what(), one.why()))
        .toList();
  }

  private static Changed changed(Hindsight.Review review, Protocol protocol) {
    return new Changed(
        review.version(),
        review.cohort(),
        DecisionSummary.inWords(review.asMade(), protocol),
        DecisionSummary.inWords(review.inHindsight(), protocol),
        review.causes().stream().map(Hindsight.Cause::inWords).toList());
  }

  private static Changed changed(Hindsight.Join join, TrialLog log, Protocol protocol) {
    boolean backfill = log.fact(join.version()) instanceof Fact.BackfillEnrolled;
    return new Changed(
        join.version(),
        join.cohort(),
        "patient "
            + join.patient()
            + (backfill ? " is backfilled on " : " joins on ")
            + protocol.named(join.regimen()),
        backfill ? "refuse the backfill" : "refuse the join",
        join.causes().stream().map(Hindsight.Cause::inWords).toList());
  }
}
