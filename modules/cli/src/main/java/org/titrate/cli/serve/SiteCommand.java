package org.titrate.cli.serve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.ClusterChecks;
import org.titrate.kafka.cluster.KafkaSection;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.cluster.KafkaSettings.Sasl;
import org.titrate.kafka.cluster.SiteAccount;
import org.titrate.kafka.cluster.Topics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate site}. */
@Command(
    description = "Give a site its topics, password and rights on a Kafka cluster.",
    subcommands = {SiteCommand.Add.class, SiteCommand.Remove.class})
public final class SiteCommand extends Subcommand {
  @Override
  public Integer call() {
    throw new BadInputException("say what to do: 'titrate site add SITE' or 'site remove SITE'");
  }

  /** Which site, on which cluster. */
  static final class Target {
    @Mixin StoreOptions store;

    @Parameters(paramLabel = "SITE", description = "The site's id, as in the protocols.")
    String site;

    @Option(
        names = "--user",
        paramLabel = "NAME",
        description = "Its Kafka user, or its certificate's subject (default: site-SITE).")
    @Nullable String user;

    SiteAccount account() {
      return user == null ? SiteAccount.of(site) : new SiteAccount(site, user);
    }

    KafkaSettings cluster() {
      return new KafkaSection(store.configuration())
          .cluster()
          .orElseThrow(
              () ->
                  new BadInputException(
                      "kafka.bootstrapServers is not set (see --config). The embedded broker has"
                          + " no users: a site's topics appear when a protocol names it"));
    }
  }

  @Command(name = "add", description = "Make a site's topics, password and ACLs.")
  static final class Add extends Subcommand {
    private static final String NONE = "none";

    /** What the site needs to know. The password is absent unless it is new. */
    record Access(
        String site,
        String user,
        String mechanism,
        @Nullable String password,
        String commands,
        String replies,
        String notices,
        String groupPrefix) {}

    @Mixin Target target;

    @Option(
        names = "--mechanism",
        paramLabel = "NAME",
        description =
            "SCRAM-SHA-512 (default), SCRAM-SHA-256, PLAIN, or none for a user who signs in"
                + " another way.")
    String mechanism = Sasl.MECHANISMS.get(0);

    @Option(names = "--new-password", description = "Replace the site's password.")
    boolean newPassword;

    @Override
    public Integer call() {
      SiteAccount account = target.account();
      if (!mechanism.equals(NONE)) {
        var unused = new Sasl(mechanism, account.user(), "");
      }
      Optional<String> password;
      try (Cluster cluster = new Cluster(target.cluster())) {
        account.grant(cluster);
        password = password(cluster, account);
        if (newPassword) {
          ClusterChecks.reauthentication(cluster)
              .ifPresent(it -> err().println("Warning: " + it.message() + " " + it.remedy()));
        }
      }
      String site = account.site();
      Access access =
          new Access(
              site,
              account.user(),
              mechanism,
              password.orElse(null),
              Topics.commands(site),
              Topics.replies(site),
              Topics.notices(site),
              account.prefix());
      out().println(json ? Json.write(access) : inWords(access));
      return DONE;
    }

    private Optional<String> password(Cluster cluster, SiteAccount account) {
      return switch (mechanism) {
        case NONE -> Optional.empty();
        case "PLAIN" -> Optional.of(SiteAccount.newPassword());
        default -> account.issuePassword(cluster, mechanism, newPassword);
      };
    }

    private String inWords(Access access) {
      String user = PrintableText.of(access.user());
      String rights =
          """
          writes     %s
          reads      %s
          notices    %s
          groups     %s*
          user       %s\
          """
              .formatted(
                  access.commands(),
                  access.replies(),
                  access.notices(),
                  access.groupPrefix(),
                  user);
      if (mechanism.equals(NONE)) {
        return rights;
      }
      String signIn = rights + "\nmechanism  " + mechanism + "\npassword   ";
      if (access.password() == null) {
        return signIn + "unchanged (--new-password replaces it)";
      }
      String advice =
          mechanism.equals("PLAIN")
              ? "Kafka keeps PLAIN passwords in each broker's JAAS settings. Add this there:\n"
                  + ("  user_" + user + "=\"" + access.password() + "\"")
              : "The password is not shown again.";
      return signIn + access.password() + "\n\n" + advice;
    }
  }

  @Command(name = "remove", description = "Take away a site's ACLs and SCRAM password.")
  static final class Remove extends Subcommand {
    @Mixin Target target;

    @Override
    public Integer call() {
      SiteAccount account = target.account();
      try (Cluster cluster = new Cluster(target.cluster())) {
        account.revoke(cluster);
      }
      String words = PrintableText.of(account.user()) + " has no rights now. Its topics are kept.";
      out().println(json ? Json.write(account) : words);
      return DONE;
    }
  }
}
