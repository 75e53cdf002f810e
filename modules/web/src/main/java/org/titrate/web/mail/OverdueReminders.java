package org.titrate.web.mail;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.slf4j.LoggerFactory;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.formats.error.RefusedException;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Overdue;
import org.titrate.trial.view.Status;
import org.titrate.web.account.Accounts;
import org.titrate.web.layout.Link;

/** Once a day, queues for each site a list of its overdue outcomes. */
final class OverdueReminders {
  private static final LocalTime MORNING = LocalTime.of(7, 0);

  private final Engine engine;

  OverdueReminders(Engine engine) {
    this.engine = engine;
  }

  void queueDue(Instant now) {
    Set<String> done =
        Set.copyOf(
            engine
                .database()
                .read(sql -> sql.texts("SELECT trial FROM mail_reminder WHERE due_at > ?", now)));
    for (TrialSummary trial : engine.trials()) {
      if (!done.contains(trial.id()) && !trial.state().equals("damaged")) {
        try {
          queue(Status.of(engine.log(trial.id()), DataCut.NONE, now), now);
        } catch (RefusedException damaged) {
          LoggerFactory.getLogger(OverdueReminders.class)
              .warn("No reminder was sent: {}", damaged.getMessage());
        }
      }
    }
  }

  private void queue(Status status, Instant now) {
    Protocol protocol = status.protocolInForce();
    ZoneId zone = protocol.timeZone();
    Instant tomorrow =
        LocalDate.ofInstant(now, zone).plusDays(1).atTime(MORNING).atZone(zone).toInstant();
    List<Notification> overdue =
        status.overdue().stream().map(one -> notification(status, protocol, one)).toList();
    engine
        .database()
        .change(
            sql -> {
              if (sql.number("SELECT 1 FROM mail_reminder WHERE trial = ?", status.trial()) == 0) {
                sql.update("INSERT INTO mail_reminder VALUES (?, 0)", status.trial());
              }
              // Of several engines, one moves the time on.
              if (sql.update(
                      "UPDATE mail_reminder SET due_at = ? WHERE trial = ? AND due_at <= ?",
                      tomorrow,
                      status.trial(),
                      now)
                  == 1) {
                MailQueue.add(
                    sql,
                    Accounts.withEmailIn(sql, status.trial()),
                    protocol,
                    status.version(),
                    now,
                    overdue);
              }
            });
  }

  private static Notification notification(Status status, Protocol protocol, Overdue overdue) {
    String link = Link.trial(status.trial()) + "/patients";
    if (status.isAfterDeath(overdue)) {
      return new Notification(
          overdue.site(),
          MailTopic.OVERDUE,
          "Efficacy to mark missing: patient " + overdue.patient(),
          "Patient %s has died. Mark efficacy missing, unless a response was assessed before the death."
              .formatted(overdue.patient()),
          link);
    }
    String outcome =
        overdue.endpoint() == Endpoint.TOXICITY ? "DLT assessment" : "efficacy outcome";
    String regimen =
        status.patients().stream()
            .filter(patient -> patient.id().equals(overdue.patient()))
            .findFirst()
            .orElseThrow()
            .regimen();
    return new Notification(
        overdue.site(),
        MailTopic.OVERDUE,
        "Overdue: " + outcome + " of patient " + overdue.patient(),
        "The %s of patient %s on %s was due on %s."
            .formatted(
                outcome,
                overdue.patient(),
                protocol.named(regimen),
                Format.day(overdue.due().day(protocol.timeZone()))),
        link);
  }
}
