package org.titrate.trial.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.design.Interval;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.TrialState;

/**
 * A trial at one cut of its log.
 *
 * @param recordedAt when the event at {@code version} was recorded
 * @param protocol the one in force at the cut
 * @param reviews the open review items
 * @param override the signed override that the next cohort gets in place of the design's advice
 * @param joining the regimen that {@code JoinCohort} would give; absent if it would be refused
 * @param backfill likewise for {@code EnrolBackfill}
 */
public record Status(
    String trial,
    long version,
    TrialState state,
    Decision decision,
    List<Hold> holds,
    List<CohortStatus> cohorts,
    List<PatientStatus> patients,
    List<HoldDetail> holdDetails,
    List<Posterior> posterior,
    List<Overdue> overdue,
    List<Interim> interims,
    @Nullable Approval approval,
    @Nullable Closing closing,
    boolean simulated,
    Instant recordedAt,
    @Nullable EventTime asOf,
    JsonNode protocol,
    List<ReviewItem> reviews,
    List<Alert> alerts,
    @Nullable Decline declined,
    Fact.@Nullable Overridden override,
    @Nullable String joining,
    @Nullable String backfill,
    List<String> warnings) {

  /**
   * {@code override} is set where the committee chose the regimen; {@code label} is the one that
   * the regimen then had.
   */
  public record CohortStatus(
      int number,
      String regimen,
      List<String> patients,
      EventTime enrolledAt,
      long version,
      Fact.@Nullable Overridden override,
      String label) {}

  /** 95% equal-tailed credible intervals. */
  public record Posterior(String regimen, Interval toxicity, Interval efficacy) {
    /** One for each regimen. */
    public static List<Posterior> of(SafeguardedDesign design, TrialHistory history) {
      List<Interval> toxicity = design.toxicityIntervals(history);
      List<Interval> efficacy = design.efficacyIntervals(history);
      return IntStream.range(0, toxicity.size())
          .mapToObj(i -> new Posterior(design.regimens().get(i), toxicity.get(i), efficacy.get(i)))
          .toList();
    }
  }

  /** A locked analysis; the cut at {@code atVersion} as of {@code asOf} gives it again. */
  public record Interim(String name, EventTime asOf, long atVersion, Decision decision) {}

  /**
   * The proposal that stands. The first three components are those of its latest signature.
   *
   * @param needed how many different members must sign
   */
  public record Approval(
      long version,
      String signedBy,
      Instant signedAt,
      Fact.@Nullable Overridden override,
      boolean stale,
      List<Signatory> signatures,
      int needed) {
    public boolean complete() {
      return signatures.size() >= needed;
    }
  }

  /** One signature; {@code version} is its own event's. */
  public record Signatory(long version, String signedBy, Instant signedAt) {}

  /** The decline that holds enrolment until a proposal is fully signed. */
  public record Decline(long version, String declinedBy, Instant declinedAt) {}

  /**
   * The final recommendation as it was recorded.
   *
   * @param factsSince how many facts about patients came after it
   */
  public record Closing(
      long version,
      Instant closedAt,
      @Nullable String regimen,
      Decision decision,
      boolean overridden,
      long factsSince) {}

  /** Replays the log to the cut. {@code now} settles what is overdue, if the cut does not. */
  public static Status of(TrialLog log, DataCut cut, Instant now) {
    return new TrialReplay(log, cut, now).status();
  }

  /** Whether it is the efficacy of a patient who has died, which the site should mark missing. */
  public boolean isAfterDeath(Overdue outcome) {
    return outcome.endpoint() == Endpoint.EFFICACY
        && patients.stream().anyMatch(one -> one.id().equals(outcome.patient()) && one.died());
  }

  public CurrentRecommendation standing() {
    return new CurrentRecommendation(trial, version, state, decision, holds, override);
  }

  public Protocol protocolInForce() {
    return Protocol.stored(protocol);
  }

  /** What sites may see: the decision and its figures, but only their own patients. */
  public Status forSites(Set<String> sites) {
    List<PatientStatus> own =
        patients.stream().filter(patient -> sites.contains(patient.site())).toList();
    Set<String> ids = own.stream().map(PatientStatus::id).collect(Collectors.toSet());
    return new Status(
        trial,
        version,
        state,
        decision,
        holds,
        cohorts.stream()
            .map(
                one ->
                    new CohortStatus(
                        one.number(),
                        one.regimen(),
                        one.patients().stream().filter(ids::contains).toList(),
                        one.enrolledAt(),
                        one.version(),
                        one.override(),
                        one.label()))
            .toList(),
        own,
        holdDetails.stream()
            .map(
                hold ->
                    hold.site() != null && sites.contains(hold.site())
                        ? hold
                        : HoldDetail.of(hold.hold(), hold.message()))
            .distinct()
            .toList(),
        posterior,
        overdue.stream().filter(late -> sites.contains(late.site())).toList(),
        interims,
        approval,
        closing,
        simulated,
        recordedAt,
        asOf,
        protocol,
        reviews.stream()
            .map(
                item ->
                    item.site() != null && sites.contains(item.site())
                        ? item
                        : item.withoutPatient())
            .toList(),
        alerts.stream().filter(alert -> sites.contains(alert.site())).toList(),
        declined,
        override,
        joining,
        backfill,
        warnings);
  }
}
