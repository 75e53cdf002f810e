package org.titrate.trial.rules;

import static org.titrate.trial.rules.CommandContext.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.TrialPatients;

/** Opening a trial with a protocol, and changing that protocol from some version on. */
final class AmendmentRules {
  private AmendmentRules() {}

  static RuleResult open(CommandContext context, Command.OpenTrial command) {
    if (context.trial().version() > 0) {
      throw refusal(
          "already-open",
          "Trial %s is already open; an amendment can change its protocol.",
          command.trial());
    }
    Protocol protocol = live(command.protocol(), command.trial());
    return RuleResult.of(
        new Fact.TrialOpened(
            protocol.json(), context.draws().link(0), context.environment().simulated()));
  }

  static RuleResult amend(CommandContext context, Command.AmendProtocol command) {
    CommitteeRules.checkNotClosed(context);
    Protocol amended = live(command.protocol(), command.trial());
    if (amended.json().equals(context.protocol().json())) {
      return RuleResult.nothingNew("This protocol is already in force.");
    }
    TrialPatients roster = context.roster();
    for (Patient patient : roster.patients()) {
      checkKept(amended, patient);
    }
    if (amended.maxPatients() < Math.min(roster.evaluable(), context.protocol().maxPatients())) {
      throw refusal(
          "orphans-patient",
          "maxPatients %d is below the %d patients who already count.",
          amended.maxPatients(),
          roster.evaluable());
    }
    if (!roster.patients().isEmpty()
        && !amended.timeZone().getRules().equals(context.zone().getRules())) {
      throw refusal(
          "time-zone",
          "timeZone must stay %s: another would change what the recorded dates mean.",
          context.zone());
    }
    return RuleResult.of(new Fact.ProtocolAmended(amended.json()));
  }

  private static void checkKept(Protocol amended, Patient patient) {
    if (!amended.sites().contains(patient.site())) {
      throw refusal(
          "orphans-patient",
          "Site %s must stay in the protocol: patient '%s' is there.",
          patient.site(),
          patient.id());
    }
    for (String regimen : List.of(patient.assigned(), patient.received())) {
      if (amended.indexOf(regimen) < 0) {
        throw refusal(
            "orphans-patient",
            "Regimen %s must stay in the protocol, since patient '%s' is on it; mark it withdrawn instead.",
            regimen,
            patient.id());
      }
    }
  }

  private static Protocol live(JsonNode json, String trial) {
    Protocol protocol;
    try {
      protocol = Protocol.of(json);
    } catch (BadInputException e) {
      throw new RefusedException("invalid-protocol", "protocol: " + e.getMessage());
    }
    if (!protocol.trial().equals(trial)) {
      throw refusal(
          "invalid-protocol",
          "The protocol is for trial %s, but the command is for %s.",
          protocol.trial(),
          trial);
    }
    if (!protocol.designKind().live()) {
      throw refusal(
          "simulation-only",
          "Design '%s' is here for comparison by simulation, and cannot run a live trial.",
          protocol.kind());
    }
    return protocol;
  }
}
