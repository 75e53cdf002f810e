package org.titrate.kafka.inbound;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;
import org.titrate.kafka.cluster.TopicCatalogue;
import org.titrate.kafka.cluster.Topics;

/** Who can send what a trial must receive before it enrols. For one thread. */
final class TrialSenders {
  private static final int MOST_REMEMBERED = 20_000;

  private final Engine engine;
  private final Cluster cluster;
  private final Map<String, List<String>> lastKnownSites = new HashMap<>();

  TrialSenders(Engine engine, Cluster cluster) {
    this.engine = engine;
    this.cluster = cluster;
  }

  /** The command partitions of the trial's sites, and the centre's, which may hold a suspension. */
  List<Partition> partitionsFor(String trial) {
    List<String> sites = sitesNow(trial);
    TopicCatalogue catalogue = cluster.catalogue();
    catalogue.provide(sites);
    List<Partition> partitions = new ArrayList<>(catalogue.partitions(Topics.COMMANDS));
    sites.forEach(site -> partitions.addAll(catalogue.partitions(Topics.commands(site))));
    cluster.topicSettings().correctNew(partitions.stream().map(Partition::topic).toList());
    return partitions;
  }

  /** A record that is unreadable, or names none of its site's trials, may hold any of them. */
  boolean mayConcern(RecordArrival arrival, String trial) {
    String named = arrival.trial();
    if (named == null || named.equals(trial) || trial.equals(arrival.key())) {
      return true;
    }
    String site = arrival.partition().sender();
    return site != null
        && !lastKnownSites.getOrDefault(named, List.of()).contains(site)
        && !sitesNow(named).contains(site);
  }

  private List<String> sitesNow(String trial) {
    List<String> sites = engine.trial(trial).map(TrialSummary::sites).orElse(List.of());
    if (lastKnownSites.size() >= MOST_REMEMBERED) {
      lastKnownSites.clear();
    }
    lastKnownSites.put(trial, sites);
    return sites;
  }
}
