package org.titrate.kafka.inbound;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.titrate.engine.Engine;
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
    return partitionsOf(sitesNow(trial));
  }

  /** The same for several trials, with one query of the store. */
  Map<String, List<Partition>> partitionsFor(List<String> trials) {
    Map<List<String>, List<Partition>> bySites = new HashMap<>();
    Map<String, List<Partition>> byTrial = new HashMap<>();
    sitesNow(trials)
        .forEach(
            (trial, sites) ->
                byTrial.put(trial, bySites.computeIfAbsent(sites, this::partitionsOf)));
    return byTrial;
  }

  boolean mayConcern(RecordArrival arrival, String trial) {
    return trial.equals(arrival.trial()) || trial.equals(arrival.key()) || mayConcernAny(arrival);
  }

  /** Tells the trials that any of these records {@linkplain #mayConcern may concern}. */
  Predicate<String> concernedBy(Stream<RecordArrival> arrivals) {
    Set<String> named = new HashSet<>();
    for (RecordArrival arrival : arrivals.toList()) {
      if (mayConcernAny(arrival)) {
        return trial -> true;
      }
      named.add(arrival.trial());
      named.add(arrival.key());
    }
    return named::contains;
  }

  /** A record that is unreadable, or names none of its site's trials, may hold any of them. */
  private boolean mayConcernAny(RecordArrival arrival) {
    String named = arrival.trial();
    String site = arrival.partition().sender();
    return named == null
        || (site != null
            && !lastKnownSites.getOrDefault(named, List.of()).contains(site)
            && !sitesNow(named).contains(site));
  }

  private List<Partition> partitionsOf(List<String> sites) {
    TopicCatalogue catalogue = cluster.catalogue();
    catalogue.provide(sites);
    List<Partition> partitions = new ArrayList<>(catalogue.partitions(Topics.COMMANDS));
    sites.forEach(site -> partitions.addAll(catalogue.partitions(Topics.commands(site))));
    cluster.topicSettings().correctNew(partitions.stream().map(Partition::topic).toList());
    return partitions;
  }

  private List<String> sitesNow(String trial) {
    return requireNonNull(sitesNow(List.of(trial)).get(trial));
  }

  private Map<String, List<String>> sitesNow(List<String> trials) {
    Map<String, List<String>> sites = new HashMap<>();
    trials.forEach(trial -> sites.put(trial, List.of()));
    engine.trials(trials).forEach(trial -> sites.put(trial.id(), trial.sites()));
    if (lastKnownSites.size() >= MOST_REMEMBERED) {
      lastKnownSites.clear();
    }
    lastKnownSites.putAll(sites);
    return sites;
  }
}
