package org.titrate.kafka.inbound;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.titrate.kafka.inbound.RecordArrival.Kind;

/** Merges partitions into one batch: each in its own order, and no enrolment before its turn. */
final class PartitionMerger {
  private PartitionMerger() {}

  /**
   * Removes from the backlogs all that can be handled now, in the order to handle it.
   *
   * @param mayEnrol judges an enrolment by what is left in the backlogs
   */
  static List<RecordArrival> take(
      Collection<PartitionBacklog> backlogs, Predicate<RecordArrival> mayEnrol) {
    List<RecordArrival> batch = new ArrayList<>();
    // The sites to wait for are read from the store, so a new protocol must be stored first.
    Set<String> newProtocols = new HashSet<>();
    Predicate<RecordArrival> mayGo =
        head ->
            head.kind() != Kind.ENROLMENT
                || (!newProtocols.contains(head.trial()) && mayEnrol.test(head));
    int before;
    do {
      before = batch.size();
      for (PartitionBacklog backlog : backlogs) {
        for (RecordArrival head = backlog.head();
            head != null && mayGo.test(head);
            head = backlog.head()) {
          batch.add(head);
          backlog.dropBelow(head.offset() + 1);
          if (head.kind() == Kind.PROTOCOL) {
            newProtocols.add(head.trial());
          }
        }
      }
    } while (batch.size() > before);
    return batch;
  }
}
