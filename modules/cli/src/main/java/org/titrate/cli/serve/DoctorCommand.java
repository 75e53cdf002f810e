package org.titrate.cli.serve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.engine.config.Configuration;
import org.titrate.engine.doctor.Finding;
import org.titrate.engine.doctor.StoreChecks;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.ClusterChecks;
import org.titrate.kafka.cluster.KafkaSection;
import org.titrate.report.table.TextPage;
import org.titrate.web.mail.MailSettings;
import org.titrate.web.mail.SmtpConnection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code titrate doctor}. */
@Command(
    description = "Check a configuration's database, Kafka, disk, clock, keys, mail and backups.")
public final class DoctorCommand extends Subcommand {
  record Checked(boolean healthy, List<Finding> findings) {}

  @Mixin StoreOptions store;

  @Override
  public Integer call() throws IOException {
    Configuration configuration = store.configuration();
    List<Finding> findings = new ArrayList<>(StoreChecks.of(configuration));
    findings.addAll(
        new KafkaSection(configuration)
            .cluster()
            .map(ClusterChecks::of)
            .orElse(
                List.of(
                    Finding.ok(
                        "kafka",
                        "The embedded broker is used. It has no sign-in, so share this machine with nobody."))));
    findings.add(
        MailSettings.from(configuration.section("mail"))
            .map(SmtpConnection::check)
            .orElse(
                Finding.warning(
                    "mail",
                    "No mail server is set, so nobody is emailed about a toxicity.",
                    "Add a mail section to the configuration.")));
    boolean healthy = findings.stream().noneMatch(it -> it.severity() == Finding.Severity.PROBLEM);
    if (json) {
      out().println(Json.write(new Checked(healthy, findings)));
    } else {
      TextPage page = new TextPage();
      for (Finding finding : findings) {
        page.item(
            "%-8s %-9s ".formatted(finding.severity().label(), finding.check()),
            finding.message() + (finding.remedy() == null ? "" : " " + finding.remedy()));
      }
      page.printTo(out());
    }
    return healthy ? DONE : REFUSED;
  }
}
