package org.titrate.engine.aggregate;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.Trial;

/** The patients whose toxicity is pending, so that finding the overdue ones reads no others. */
public final class PendingToxicities {
  private final Set<String> patients = new HashSet<>();

  void follow(Trial trial, Fact fact) {
    if (fact instanceof Fact.CohortEnrolled enrolled) {
      enrolled.patients().forEach(one -> patients.add(one.id()));
    } else if (fact instanceof Fact.OfPatient about) {
      Patient patient = trial.roster().patient(about.patient());
      if (patient != null && !patient.voided() && patient.toxicity().value() == Outcome.PENDING) {
        patients.add(patient.id());
      } else {
        patients.remove(about.patient());
      }
    }
  }

  /** The second at which each becomes overdue, as 8 bytes. */
  public byte[] overdueFrom(Trial trial) {
    Protocol protocol = trial.protocol();
    ByteBuffer seconds = ByteBuffer.allocate(patients.size() * Long.BYTES);
    for (String id : patients) {
      Patient patient = trial.roster().patient(id);
      LocalDate due = patient == null ? null : patient.due(Endpoint.TOXICITY, protocol);
      if (due == null) {
        return new byte[0];
      }
      LocalDate late = due.plus(protocol.windows().tolerance()).plusDays(1);
      seconds.putLong(late.atStartOfDay(protocol.timeZone()).toEpochSecond());
    }
    return seconds.array();
  }

  public static int overdueAt(Instant now, byte[] overdueFrom) {
    int overdue = 0;
    for (LongBuffer from = ByteBuffer.wrap(overdueFrom).asLongBuffer(); from.hasRemaining(); ) {
      overdue += from.get() <= now.getEpochSecond() ? 1 : 0;
    }
    return overdue;
  }
}
