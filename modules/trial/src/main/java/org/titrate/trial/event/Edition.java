package org.titrate.trial.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An edition of the trial rules. An event's {@code revision} names the edition that judged it, and
 * the verifier judges it by that one again, so a stricter rule never fails an honest old log.
 *
 * <p>Each method here is one thing that the first edition, that of release 1.0.0, does differently.
 * No other code compares editions.
 */
public enum Edition {
  FIRST(1),
  SECOND(2);

  /** The edition that judges every new command. */
  public static final Edition CURRENT = SECOND;

  private static final Set<String> FIRST_PROTOCOL_KEYS =
      Set.of(
          "$schema",
          "trial",
          "title",
          "sites",
          "regimens",
          "orderings",
          "maxPatients",
          "cohortSize",
          "minEvaluable",
          "windows",
          "timeZone",
          "approval",
          "design");

  private final int revision;

  Edition(int revision) {
    this.revision = revision;
  }

  public int revision() {
    return revision;
  }

  static @Nullable Edition ofRevision(int revision) {
    return Arrays.stream(values()).filter(one -> one.revision == revision).findAny().orElse(null);
  }

  /** Whether this edition could have made such a fact at all. */
  boolean knows(Fact fact) {
    return this != FIRST
        || switch (fact.kind()) {
          case TRIAL_OPENED -> isFirstProtocol(((Fact.TrialOpened) fact).protocol());
          case PROTOCOL_AMENDED -> isFirstProtocol(((Fact.ProtocolAmended) fact).protocol());
          case MISSING_RECORDED, REPORT_DISMISSED -> ((Fact.Graded) fact).grade() == null;
          case DECISION_DECLINED, SAFETY_REVIEWED, ENROLMENT_CORRECTED, BACKFILL_ENROLLED -> false;
          case COHORT_ENROLLED,
              COHORT_JOINED,
              TOXICITY_RECORDED,
              EFFICACY_RECORDED,
              OUTCOME_CORRECTED,
              TOXICITY_DISPUTED,
              DOSING_RECORDED,
              ENROLMENT_VOIDED,
              ENROLMENT_SUSPENDED,
              ENROLMENT_RESUMED,
              TRIAL_CLOSED,
              INTERIM_ANALYSIS_LOCKED,
              DECISION_APPROVED,
              TEXT_REDACTED ->
              true;
        };
  }

  private static boolean isFirstProtocol(JsonNode protocol) {
    return protocol.propertyStream().allMatch(key -> FIRST_PROTOCOL_KEYS.contains(key.getKey()))
        && protocol.path("regimens").findValue("withdrawnForSafety") == null
        && protocol.at("/design/kind").asText().equals("we");
  }

  /**
   * Whether review items and alerts exist, and an event records the safety bars that it lifts. A
   * first-edition event opens its items all the same, for a later edition to see, unless a
   * first-edition cohort was enrolled after it.
   */
  public boolean reviewsSafety() {
    return this != FIRST;
  }

  /**
   * Whether signatures gather on one proposal, and an override or a decline binds until the next
   * cohort. In the first edition each signature replaced the last, counted only under {@code
   * approval: required}, and an override had to be repeated in the enrolment.
   */
  public boolean bindsProposals() {
    return this != FIRST;
  }

  /** Whether a toxicity on a lower regimen closes the latest cohort to joining. */
  public boolean closesCohortAfterLowerToxicity() {
    return this != FIRST;
  }

  /**
   * Whether a dispute ends only when the toxicity is counted or dismissed, and hands on its grade
   * and onset. In the first edition any correction but one of the date alone ended it.
   */
  public boolean keepsDisputes() {
    return this != FIRST;
  }

  /**
   * Whether every new grade is recorded, and a death stays until a correction takes it back. The
   * first edition recorded only a worse grade of a toxicity, and dropped a grade with its value.
   */
  public boolean keepsGrades() {
    return this != FIRST;
  }
}
