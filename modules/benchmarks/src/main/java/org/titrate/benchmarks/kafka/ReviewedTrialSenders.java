package org.titrate.benchmarks.kafka;

import static org.titrate.benchmarks.kafka.FaultRunDesign.WINDOW_DAYS;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.titrate.benchmarks.kafka.SenderClient.Sent;
import org.titrate.benchmarks.kafka.TrialCommandWriter.Line;

/**
 * The committee and two sites of one trial that requires review, from its opening to its close. The
 * first cohort responds with no DLT, so that backfill opens. A patient of the second dies while
 * others are pending, so that sites are sent notices.
 */
final class ReviewedTrialSenders {
  private static final int COHORT_WITH_A_DEATH = 2;
  private static final Set<String> ENDINGS =
      Set.of("design-stop", "design-complete", "unsafe-regimen", "sample-size");

  private record Dosed(String site, String patient, int day) {}

  private final TrialCommandWriter script;
  private final FaultRunDesign design;
  private final SenderClient exchange;
  private final SplittableRandom random;
  private final List<Sent> sent = new ArrayList<>();
  private final List<Sent> reports = new ArrayList<>();
  private final List<Dosed> pending = new ArrayList<>();
  private boolean awaitsReview;

  ReviewedTrialSenders(
      TrialCommandWriter script,
      FaultRunDesign design,
      SenderClient exchange,
      SplittableRandom random) {
    this.script = script;
    this.design = design;
    this.exchange = exchange;
    this.random = random;
  }

  void run() {
    send(script.open(design.protocolKeys())).mustSucceed();
    int cohorts = random.nextInt(3, 7);
    for (int cohort = 1; cohort <= cohorts && begin(cohort); cohort++) {
      fill(cohort);
      reportDue(cohort);
    }
    reports.forEach(Sent::mustSucceed);
    send(script.decline(version())).mustSucceed();
    if (send(enrolment(cohorts + 1)).succeeded()) {
      throw new IllegalStateException(script.trial + " enrolled against a decline");
    }
    send(script.close()).mustSucceed();
    pending.forEach(one -> report(one, false, 1));
    reports.forEach(Sent::mustSucceed);
  }

  /** Does not wait for the reports' replies. Returns false if the design has ended the trial. */
  private boolean begin(int cohort) {
    Sent enrolment = send(enrolment(cohort));
    if (awaitsReview && enrolment.succeeded()) {
      throw new IllegalStateException(enrolment.line() + " passed a report that needs review");
    }
    if (enrolment.refusal().equals("safety-review")) {
      send(script.review(enrolment.await().version())).mustSucceed();
      awaitsReview = false;
      enrolment = send(enrolment(cohort));
    }
    if (ENDINGS.contains(enrolment.refusal())) {
      return false;
    }
    enrolment.mustSucceed();
    return true;
  }

  /** From the centre, whose topic holds none of the reports that it must wait for. */
  private Line enrolment(int cohort) {
    return script.on(start(cohort)).enrol(null, script.firstSite, "a" + cohort);
  }

  private void fill(int cohort) {
    int day = start(cohort);
    String siteOfSecond = script.secondSite;
    send(script.on(day).join(siteOfSecond, "b" + cohort)).mustSucceed();
    send(script.join(script.firstSite, "c" + cohort)).mustSucceed();
    if (cohort % 2 == 1) {
      send(script.correctSite(siteOfSecond, "b" + cohort, script.firstSite)).mustSucceed();
      siteOfSecond = script.firstSite;
    }
    dose(script.firstSite, "a" + cohort, day);
    dose(siteOfSecond, "b" + cohort, day);
    // Under a time-to-event design this patient is still pending when the next cohort begins.
    int delay = design == FaultRunDesign.TITE_CRM ? WINDOW_DAYS / 2 : 0;
    dose(script.firstSite, "c" + cohort, day + delay);
    if (design == FaultRunDesign.BOIN_WITH_BACKFILL) {
      Sent backfill = send(script.on(day).backfill(script.secondSite, "d" + cohort));
      if (!backfill.refusal().equals("no-backfill") && !ENDINGS.contains(backfill.refusal())) {
        backfill.mustSucceed();
        dose(script.secondSite, "d" + cohort, day);
      }
    }
  }

  private void dose(String site, String patient, int day) {
    reports.add(send(script.on(day).dosing(site, patient)));
    pending.add(new Dosed(site, patient, day));
  }

  private void reportDue(int cohort) {
    List<Dosed> due = pending.stream().filter(one -> one.day() <= start(cohort)).toList();
    pending.removeAll(due);
    for (Dosed one : due) {
      if (one.patient().equals("a" + COHORT_WITH_A_DEATH)) {
        report(one, true, 5);
      } else {
        boolean toxic = cohort > 1 && random.nextDouble() < 0.2;
        report(one, toxic, toxic ? random.nextInt(3, 5) : random.nextInt(1, 3));
      }
    }
  }

  private void report(Dosed one, boolean toxic, int grade) {
    boolean response = one.day() == 0 || random.nextBoolean();
    script.on(one.day() + WINDOW_DAYS);
    reports.add(send(script.efficacy(one.site(), one.patient(), response)));
    reports.add(send(script.toxicity(one.site(), one.patient(), toxic, grade)));
    awaitsReview |= grade >= 4;
  }

  private long version() {
    return sent.stream().mapToLong(one -> one.await().version()).max().orElseThrow();
  }

  private Sent send(Line line) {
    Sent command = exchange.sendAndSometimesResend(line, random);
    sent.add(command);
    return command;
  }

  private static int start(int cohort) {
    return (cohort - 1) * WINDOW_DAYS;
  }
}
