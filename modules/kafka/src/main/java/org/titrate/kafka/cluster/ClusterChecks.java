package org.titrate.kafka.cluster;

import static java.util.stream.Collectors.toSet;
import static org.titrate.kafka.cluster.Cluster.await;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.SecurityDisabledException;
import org.titrate.engine.doctor.Finding;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.UnavailableException;

/** Checks a cluster's topics, brokers and ACLs, and changes nothing. */
public final class ClusterChecks {
  private static final String CHECK = "kafka";
  private static final String REAUTH = "connections.max.reauth.ms";
  private static final long LONG_TRANSACTION_MILLIS = 120_000;

  private ClusterChecks() {}

  public static List<Finding> of(KafkaSettings settings) {
    List<Finding> findings = new ArrayList<>();
    try (Cluster cluster = new Cluster(settings)) {
      cluster.catalogue().refresh();
      topics(cluster, findings);
      acls(cluster, findings);
      brokerSettings(cluster)
          .ifPresentOrElse(
              broker -> brokers(broker, settings, findings),
              () ->
                  findings.add(
                      Finding.warning(
                          CHECK,
                          "The brokers' settings cannot be read.",
                          "Give this user DescribeConfigs on the cluster, or check them by hand against the operator's guide.")));
    } catch (UnavailableException | BadInputException e) {
      findings.add(
          Finding.failed(
              CHECK,
              e,
              "Check kafka.bootstrapServers, kafka.sasl, kafka.tls and this user's ACLs."));
    }
    return findings.isEmpty()
        ? List.of(
            Finding.ok(CHECK, "The topics, ACLs and brokers have the settings that Titrate wants."))
        : findings;
  }

  /** A warning, if a connection would outlive a change of its password. */
  public static Optional<Finding> reauthentication(Cluster cluster) {
    return brokerSettings(cluster).flatMap(ClusterChecks::reauthentication);
  }

  private static Optional<Finding> reauthentication(Config broker) {
    // It may be set for one listener and mechanism only, under a longer name.
    boolean set =
        broker.entries().stream()
            .anyMatch(entry -> entry.name().endsWith(REAUTH) && !"0".equals(entry.value()));
    return set
        ? Optional.empty()
        : Optional.of(
            Finding.warning(
                CHECK,
                "A connection that is open goes on working after its password is replaced.",
                "Set "
                    + REAUTH
                    + "=60000 on the brokers. Until then, 'site remove' ends a site's access at once."));
  }

  private static void topics(Cluster cluster, List<Finding> findings) {
    cluster.topicSettings().inspect().stream()
        .collect(
            Collectors.groupingBy(
                lack -> Map.entry(lack.setting(), lack.essential()),
                LinkedHashMap::new,
                Collectors.mapping(TopicSettingsCheck.Lack::topic, Collectors.toList())))
        .forEach(
            (lack, topics) -> {
              String message =
                  lack.getKey()
                      + " is missing on "
                      + topics.get(0)
                      + (topics.size() > 1 ? " and " + (topics.size() - 1) + " more topics." : ".");
              String remedy =
                  "'titrate serve' sets it if the cluster allows. Otherwise ask the cluster's administrator to.";
              findings.add(
                  lack.getValue()
                      ? Finding.problem(
                          CHECK, message + " Enrolment is refused without it.", remedy)
                      : Finding.warning(CHECK, message, remedy));
            });
  }

  private static void acls(Cluster cluster, List<Finding> findings) {
    try {
      Set<String> granted =
          await(cluster.admin().describeAcls(AclBindingFilter.ANY).values()).stream()
              .map(acl -> acl.pattern().name())
              .collect(toSet());
      granted.stream()
          .map(Topics::sender)
          .filter(
              site -> site != null && !site.isEmpty() && !granted.contains(Topics.notices(site)))
          .sorted()
          .forEach(
              site ->
                  findings.add(
                      Finding.warning(
                          CHECK,
                          "Site " + site + " cannot read its notices.",
                          "Run 'titrate site add " + site + "' again. Its password stays.")));
    } catch (UnavailableException e) {
      if (e.getCause() instanceof SecurityDisabledException) {
        findings.add(
            Finding.problem(
                CHECK,
                "The cluster enforces no ACLs, so any client can write as any site.",
                "Set authorizer.class.name on the brokers, and deny by default."));
      } else if (Cluster.isRefusal(e)) {
        findings.add(
            Finding.warning(
                CHECK,
                "The ACLs cannot be read.",
                "Give this user Describe on the cluster, or check them by hand."));
      } else {
        throw e;
      }
    }
  }

  private static void brokers(Config broker, KafkaSettings settings, List<Finding> findings) {
    if (settings.sasl() != null) {
      reauthentication(broker).ifPresent(findings::add);
    }
    if (value(broker, "auto.create.topics.enable").equals("true")) {
      findings.add(
          Finding.warning(
              CHECK,
              "A report sent to a misspelt topic would be accepted and never read.",
              "Set auto.create.topics.enable=false on the brokers."));
    }
    if (Long.parseLong(value(broker, "transaction.max.timeout.ms")) > LONG_TRANSACTION_MILLIS) {
      findings.add(
          Finding.warning(
              CHECK,
              "A site's open transaction can hold up enrolment for many minutes.",
              "Set transaction.max.timeout.ms=60000 on the brokers."));
    }
  }

  private static String value(Config broker, String name) {
    return Optional.ofNullable(broker.get(name)).map(ConfigEntry::value).orElse("0");
  }

  /** Of one broker; empty if this user may not see them. */
  private static Optional<Config> brokerSettings(Cluster cluster) {
    try {
      Node node = await(cluster.admin().describeCluster().nodes()).iterator().next();
      var broker = new ConfigResource(ConfigResource.Type.BROKER, node.idString());
      return await(cluster.admin().describeConfigs(List.of(broker)).all()).values().stream()
          .findFirst();
    } catch (UnavailableException e) {
      if (Cluster.isRefusal(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
