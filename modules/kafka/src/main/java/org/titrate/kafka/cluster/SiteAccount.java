package org.titrate.kafka.cluster;

import static org.titrate.kafka.cluster.Cluster.await;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialDeletion;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.ResourceNotFoundException;
import org.apache.kafka.common.errors.SecurityDisabledException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.text.PrintableText;

/**
 * A site's user on the cluster: it writes its own commands, reads its own replies and notices, and
 * no more.
 */
public record SiteAccount(String site, String user) {
  private static final int SCRAM_ITERATIONS = 8192;
  private static final int PASSWORD_BYTES = 20;
  private static final SecureRandom RANDOM = new SecureRandom();

  public SiteAccount {
    if (!Topics.canName(site)) {
      throw new BadInputException(
          "the site id %s may hold only letters, digits, '.', '_' and '-'"
              .formatted(PrintableText.quoted(site)));
    }
    if (user.isBlank() || user.equals("*")) {
      throw new BadInputException("the site's Kafka user needs a name of its own");
    }
  }

  public static SiteAccount of(String site) {
    return new SiteAccount(site, "site-" + site);
  }

  /** Starts the site's consumer groups and transactional ids. No site id holds a colon. */
  public String prefix() {
    return "site-" + site + ":";
  }

  /** Makes the site's topics and ACLs. Doing it again changes nothing. */
  public void grant(Cluster cluster) {
    cluster.catalogue().provide(List.of(site));
    for (String topic : Topics.of(site)) {
      if (cluster.catalogue().partitions(topic).isEmpty()) {
        throw new RefusedException("topic-refused", "Kafka refused to make the topic " + topic);
      }
    }
    withAcls(() -> await(cluster.admin().createAcls(acls()).all()));
  }

  /** Takes away the ACLs and SCRAM passwords. The topics stay, with what they hold. */
  public void revoke(Cluster cluster) {
    withAcls(
        () -> {
          var filters = acls().stream().map(AclBinding::toFilter).toList();
          if (await(cluster.admin().deleteAcls(filters).all()).isEmpty()) {
            throw new RefusedException(
                "unknown-site",
                "the user " + PrintableText.quoted(user) + " has no rights of " + site);
          }
        });
    for (ScramMechanism mechanism : scramMechanisms(cluster)) {
      var deletion = new UserScramCredentialDeletion(user, mechanism);
      await(cluster.admin().alterUserScramCredentials(List.of(deletion)).all());
    }
  }

  /** Gives the user a SCRAM password and returns it, unless it has one that is to be kept. */
  public Optional<String> issuePassword(Cluster cluster, String mechanism, boolean replace) {
    ScramMechanism scram = ScramMechanism.fromMechanismName(mechanism);
    List<ScramMechanism> held = scramMechanisms(cluster);
    if (held.contains(scram) && !replace) {
      return Optional.empty();
    }
    String password = newPassword();
    setPassword(cluster, scram, password);
    if (replace) {
      // The old password must not live on under the other hash.
      held.stream().filter(it -> it != scram).forEach(it -> setPassword(cluster, it, password));
    }
    return Optional.of(password);
  }

  /** Needs no quoting in a shell, a properties file or a JAAS file. */
  public static String newPassword() {
    byte[] bytes = new byte[PASSWORD_BYTES];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private void setPassword(Cluster cluster, ScramMechanism mechanism, String password) {
    var credential = new ScramCredentialInfo(mechanism, SCRAM_ITERATIONS);
    var change = new UserScramCredentialUpsertion(user, credential, password);
    await(cluster.admin().alterUserScramCredentials(List.of(change)).all());
  }

  private List<ScramMechanism> scramMechanisms(Cluster cluster) {
    try {
      return await(cluster.admin().describeUserScramCredentials(List.of(user)).description(user))
          .credentialInfos()
          .stream()
          .map(ScramCredentialInfo::mechanism)
          .toList();
    } catch (UnavailableException e) {
      if (e.getCause() instanceof ResourceNotFoundException) {
        return List.of();
      }
      throw e;
    }
  }

  private List<AclBinding> acls() {
    return List.of(
        allow(AclOperation.WRITE, ResourceType.TOPIC, Topics.commands(site), PatternType.LITERAL),
        allow(AclOperation.READ, ResourceType.TOPIC, Topics.replies(site), PatternType.LITERAL),
        allow(AclOperation.READ, ResourceType.TOPIC, Topics.notices(site), PatternType.LITERAL),
        allow(AclOperation.READ, ResourceType.GROUP, prefix(), PatternType.PREFIXED),
        allow(AclOperation.WRITE, ResourceType.TRANSACTIONAL_ID, prefix(), PatternType.PREFIXED));
  }

  private AclBinding allow(
      AclOperation operation, ResourceType type, String name, PatternType pattern) {
    return new AclBinding(
        new ResourcePattern(type, name, pattern),
        new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW));
  }

  private static void withAcls(Runnable change) {
    try {
      change.run();
    } catch (UnavailableException e) {
      if (e.getCause() instanceof SecurityDisabledException) {
        throw new RefusedException(
            "no-authorizer",
            "this cluster enforces no ACLs, so any client could write as any site; set"
                + " authorizer.class.name on its brokers");
      }
      throw e;
    }
  }
}
