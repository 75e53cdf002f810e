package org.titrate.kafka.inbound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.inbound.PartitionBacklog.Way;
import org.titrate.kafka.inbound.RecordArrival.Kind;

class PartitionMergerTest {
  private static final List<Partition> PARTITIONS =
      IntStream.range(0, 4)
          .mapToObj(n -> Partition.of("titrate.commands.s" + n, 0, Uuid.ONE_UUID))
          .toList();

  @Property(seed = "7", tries = 300)
  void noEnrolmentOvertakesAnEarlierRecordOfItsTrial(@ForAll long seed) {
    Random random = new Random(seed);
    List<RecordArrival> sent = send(random, 0);

    List<RecordArrival> handled = handle(sent, random);

    for (RecordArrival enrolment :
        sent.stream().filter(it -> it.kind() == Kind.ENROLMENT).toList()) {
      List<RecordArrival> earlier = sent.subList(0, sent.indexOf(enrolment));
      assertThat(handled.subList(0, handled.indexOf(enrolment)))
          .filteredOn(earlier::contains)
          .filteredOn(it -> it.trial().equals(enrolment.trial()))
          .hasSize(
              (int) earlier.stream().filter(it -> it.trial().equals(enrolment.trial())).count());
    }
  }

  @Property(seed = "7", tries = 300)
  void everyRecordIsHandledInItsPartitionsOrderHoweverWrongTheClocks(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int clockError) {
    Random random = new Random(seed);
    List<RecordArrival> sent = send(random, clockError);

    List<RecordArrival> handled = handle(sent, random);

    for (Partition partition : PARTITIONS) {
      assertThat(handled.stream().filter(it -> it.partition().equals(partition)).toList())
          .isEqualTo(sent.stream().filter(it -> it.partition().equals(partition)).toList());
    }
  }

  @Test
  void anEnrolmentIsNotInTheBatchThatChangesItsProtocol() {
    PartitionBacklog backlog = new PartitionBacklog(0);
    backlog.add(new RecordArrival(PARTITIONS.get(0), 0, 0, true, Kind.PROTOCOL, "A", null, 1));
    backlog.add(new RecordArrival(PARTITIONS.get(0), 1, 1, true, Kind.ENROLMENT, "A", null, 1));

    assertThat(PartitionMerger.take(List.of(backlog), enrolment -> true)).hasSize(1);
    assertThat(PartitionMerger.take(List.of(backlog), enrolment -> true)).hasSize(1);
  }

  private static List<RecordArrival> send(Random random, int clockError) {
    List<RecordArrival> sent = new ArrayList<>();
    long[] next = new long[PARTITIONS.size()];
    for (int time = 0; time < 40; time++) {
      int n = random.nextInt(next.length);
      Kind kind = random.nextBoolean() ? Kind.ENROLMENT : Kind.OTHER;
      long stamp = (long) time + random.nextInt(clockError + 1);
      sent.add(
          new RecordArrival(
              PARTITIONS.get(n), next[n]++, stamp, true, kind, "T" + random.nextInt(3), null, 1));
    }
    return sent;
  }

  /** Each partition has an engine of its own, and the engines read and work in a random order. */
  private static List<RecordArrival> handle(List<RecordArrival> sent, Random random) {
    Map<Partition, PartitionBacklog> backlogs = new LinkedHashMap<>();
    PARTITIONS.forEach(partition -> backlogs.put(partition, new PartitionBacklog(0)));
    List<RecordArrival> handled = new ArrayList<>();
    for (int step = 0; handled.size() < sent.size(); step++) {
      assertThat(step).as("steps before a deadlock is certain").isLessThan(10_000);
      Partition partition = PARTITIONS.get(random.nextInt(PARTITIONS.size()));
      PartitionBacklog backlog = backlogs.get(partition);
      sent.stream()
          .filter(it -> it.partition().equals(partition) && it.offset() == backlog.readTo())
          .findFirst()
          .ifPresent(backlog::add);
      handled.addAll(
          PartitionMerger.take(List.of(backlog), head -> isTurnOf(head, backlogs, sent)));
    }
    return handled;
  }

  private static boolean isTurnOf(
      RecordArrival enrolment,
      Map<Partition, PartitionBacklog> backlogs,
      List<RecordArrival> sent) {
    return PARTITIONS.stream()
        .filter(other -> !other.equals(enrolment.partition()))
        .allMatch(
            other -> {
              long end = sent.stream().filter(it -> it.partition().equals(other)).count();
              PartitionBacklog backlog = backlogs.get(other);
              return backlog.wayFor(enrolment, end, it -> it.trial().equals(enrolment.trial()))
                  == Way.CLEAR;
            });
  }
}
