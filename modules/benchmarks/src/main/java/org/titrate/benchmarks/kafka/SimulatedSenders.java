package org.titrate.benchmarks.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.titrate.benchmarks.kafka.SenderClient.Sent;
import org.titrate.benchmarks.kafka.TrialCommandWriter.Line;

/**
 * The centre and two sites of one trial. They enrol as soon as the broker has their reports,
 * without waiting for the replies, so an enrolment that overtakes a toxicity is refused and fails
 * the run.
 */
final class SimulatedSenders implements Runnable {
  private static final double RACES = 0.2;

  private final TrialCommandWriter script;
  private final SenderClient exchange;
  private final SplittableRandom random;
  private final IntPredicate goOn;
  private final List<Sent> reports = new ArrayList<>();

  /** {@code goOn} is asked before each cohort, with the number of commands so far. */
  SimulatedSenders(
      TrialCommandWriter script,
      SenderClient exchange,
      SplittableRandom random,
      IntPredicate goOn) {
    this.script = script;
    this.exchange = exchange;
    this.random = random;
    this.goOn = goOn;
  }

  @Override
  public void run() {
    send(script.open()).mustSucceed();
    for (int cohort = 1; goOn.test(script.written()); cohort++) {
      String first = enrol(cohort);
      String second = first.equals(script.firstSite) ? script.secondSite : script.firstSite;
      send(script.join(second, patient(second, cohort))).mustSucceed();
      report(first, patient(first, cohort));
      report(second, patient(second, cohort));
    }
    reports.forEach(Sent::mustSucceed);
  }

  /** Returns the site whose patient began the cohort. */
  private String enrol(int cohort) {
    String one = script.firstSite;
    String other = script.secondSite;
    if (random.nextDouble() >= RACES) {
      send(script.enrol(random.nextBoolean() ? null : one, one, patient(one, cohort)))
          .mustSucceed();
      return one;
    }
    Sent first = send(script.enrol(one, one, patient(one, cohort)));
    Sent second = send(script.enrol(other, other, patient(other, cohort)));
    if (first.succeeded() == second.succeeded()) {
      throw new IllegalStateException("exactly one must win: " + first + " " + second);
    }
    return first.succeeded() ? one : other;
  }

  private void report(String site, String patient) {
    reports.add(send(script.efficacy(site, patient, random.nextBoolean())));
    reports.add(send(script.toxicity(site, patient, random.nextDouble() < 0.15)));
  }

  private Sent send(Line line) {
    return exchange.sendAndSometimesResend(line, random);
  }

  private static String patient(String site, int cohort) {
    return site + "-" + cohort;
  }
}
