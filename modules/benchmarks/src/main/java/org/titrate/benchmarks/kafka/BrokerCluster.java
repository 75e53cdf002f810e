package org.titrate.benchmarks.kafka;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.titrate.kafka.broker.EmbeddedBroker;

/** A KRaft cluster with a process for each node, every one a broker and a controller. */
final class BrokerCluster implements AutoCloseable {
  private final List<ChildJvm> nodes = new ArrayList<>();
  private final List<Integer> ports;

  BrokerCluster(Path folder, int count) {
    ports = IntStream.range(0, count).mapToObj(node -> ChildJvm.freePort()).toList();
    List<Integer> controllers = ports.stream().map(node -> ChildJvm.freePort()).toList();
    String voters =
        IntStream.range(0, count)
            .mapToObj(node -> node + "@127.0.0.1:" + controllers.get(node))
            .collect(joining(","));
    String cluster = Uuid.randomUuid().toString();
    for (int node = 0; node < count; node++) {
      nodes.add(
          new ChildJvm(
              folder.resolve("broker-" + node + ".log"),
              BrokerCluster.class,
              folder.resolve("broker-" + node),
              "cluster.id=" + cluster,
              "node.id=" + node,
              "controller.quorum.voters=" + voters,
              "listeners=CLIENT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d"
                  .formatted(ports.get(node), controllers.get(node)),
              "offsets.topic.replication.factor=" + count,
              // As on any cluster, replicas stand in for a sync of each record.
              "log.flush.interval.messages=" + (count == 1 ? 1 : Long.MAX_VALUE)));
    }
    nodes.forEach(ChildJvm::start);
  }

  /** One node: its folder, then broker properties. It ends when its parent does. */
  public static void main(String[] args) throws IOException {
    Map<String, String> properties = new HashMap<>();
    for (String property : List.of(args).subList(1, args.length)) {
      int equals = property.indexOf('=');
      properties.put(property.substring(0, equals), property.substring(equals + 1));
    }
    EmbeddedBroker.start(Path.of(args[0]), 0, properties);
    System.out.println("ready");
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }

  List<ChildJvm> nodes() {
    return nodes;
  }

  String address() {
    nodes.forEach(ChildJvm::awaitReady);
    return ports.stream().map(port -> "127.0.0.1:" + port).collect(joining(","));
  }

  @Override
  public void close() {
    nodes.forEach(ChildJvm::close);
  }
}
