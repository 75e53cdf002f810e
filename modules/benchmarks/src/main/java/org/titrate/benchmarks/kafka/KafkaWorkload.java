package org.titrate.benchmarks.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.titrate.benchmarks.kafka.TrialCommandWriter.Line;

/**
 * Commands for many trials that take turns, so that no batch meets one trial twice in a row. Each
 * trial's patients are all at one site, so the commands can be on the topics before they are read.
 */
final class KafkaWorkload {
  private final List<TrialCommandWriter> scripts;
  private final SplittableRandom random = new SplittableRandom(1);
  private int cohorts;

  KafkaWorkload(int trials) {
    scripts = IntStream.range(0, trials).mapToObj(TrialCommandWriter::new).toList();
  }

  List<Line> opening() {
    return each(TrialCommandWriter::open);
  }

  /** Six commands a trial for each cohort: two that enrol, and four outcomes. */
  List<Line> cohorts(int count) {
    List<Line> lines = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      lines.addAll(enrolments());
      lines.addAll(outcomes());
    }
    return lines;
  }

  List<Line> enrolments() {
    cohorts++;
    List<Line> lines = each(it -> it.enrol(it.firstSite, it.firstSite, "a" + cohorts));
    lines.addAll(each(it -> it.join(it.firstSite, "b" + cohorts)));
    return lines;
  }

  /** Of the latest cohort. Each changes its trial's figures, and so its recommendation. */
  List<Line> outcomes() {
    List<Line> lines = new ArrayList<>();
    for (String patient : List.of("a" + cohorts, "b" + cohorts)) {
      lines.addAll(each(it -> it.toxicity(it.firstSite, patient, false)));
      lines.addAll(each(it -> it.efficacy(it.firstSite, patient, random.nextBoolean())));
    }
    return lines;
  }

  private List<Line> each(Function<TrialCommandWriter, Line> command) {
    return new ArrayList<>(scripts.stream().map(command).toList());
  }
}
