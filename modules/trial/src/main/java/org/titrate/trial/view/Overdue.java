package org.titrate.trial.view;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;

/** An outcome still pending after its window and the tolerance have run. */
public record Overdue(String site, String patient, Endpoint endpoint, EventTime due) {
  /** By site, then by due date. */
  static List<Overdue> among(List<PatientStatus> patients, Protocol protocol, Instant now) {
    ZoneId zone = protocol.timeZone();
    LocalDate today = LocalDate.ofInstant(now, zone);
    List<Overdue> overdue = new ArrayList<>();
    for (PatientStatus patient : patients) {
      for (Endpoint endpoint : Endpoint.values()) {
        EventTime due = patient.due(endpoint);
        if (due != null
            && patient.awaits(endpoint, protocol)
            && today.isAfter(due.day(zone).plus(protocol.windows().tolerance()))) {
          overdue.add(new Overdue(patient.site(), patient.id(), endpoint, due));
        }
      }
    }
    overdue.sort(Comparator.comparing(Overdue::site).thenComparing(late -> late.due().day(zone)));
    return overdue;
  }
}
