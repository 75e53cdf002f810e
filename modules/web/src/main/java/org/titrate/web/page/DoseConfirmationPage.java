package org.titrate.web.page;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.engine.Engine;
import org.titrate.formats.error.UnavailableException;
import org.titrate.report.status.Signatures;
import org.titrate.report.words.Format;
import org.titrate.report.words.RuleWords;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Event;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.account.Accounts;
import org.titrate.web.http.Route;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;
import org.titrate.web.view.TrialHeaders;

/** The pharmacy's printable confirmation of one patient's dose. Its address never changes. */
public final class DoseConfirmationPage {
  private static final Set<Hold> SAFETY_HOLDS =
      Set.of(Hold.DISPUTE, Hold.UNREAD_REPORT, Hold.SAFETY_REVIEW);

  private final Engine engine;
  private final TrialGateway gateway;
  private final Accounts accounts;

  public DoseConfirmationPage(Engine engine, TrialGateway gateway, Accounts accounts) {
    this.engine = engine;
    this.gateway = gateway;
    this.accounts = accounts;
  }

  public static String address(String trial, String patient) {
    return Link.query(Link.trial(trial) + "/confirmation", "patient", patient);
  }

  /**
   * Names the patient as affected. The message alone could be read as news of this very patient.
   */
  public static String inWords(Alert alert) {
    return "The regimen assigned to patient "
        + alert.patient()
        + " is now in doubt. "
        + alert.message();
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/trials/{trial}/confirmation", Route.Authentication.SESSION, this::show));
  }

  private void show(WebRequest request) {
    TrialAccess access = gateway.trialAccess(request);
    Status status = access.status();
    PatientStatus patient = access.patient(request.field("patient"));
    // A site's status has only its own patients. Of the whole log, only this one's part is shown.
    TrialLog log = engine.log(access.trial());
    DoseConfirmation confirmation = DoseConfirmation.of(log, patient.id());
    ZoneId zone = status.protocolInForce().timeZone();
    List<String> stops = new ArrayList<>();
    if (patient.voided()) {
      stops.add("This enrolment was voided: the patient is on record as never dosed.");
    }
    if (patient.died()) {
      stops.add("A death (grade 5) was reported for this patient.");
    } else if (patient.toxicity() == Outcome.YES) {
      stops.add(
          "A DLT was reported for this patient. Ask the investigator before any further dose.");
    }
    status.alerts().stream()
        .filter(alert -> alert.patient().equals(patient.id()))
        .forEach(alert -> stops.add(inWords(alert)));
    new Page(request)
        .under(TrialHeaders.live(access))
        .with("patient", patient)
        .with("confirmation", confirmation)
        .with("enrolled", TrialWords.day(status.protocolInForce(), patient.enrolledAt()))
        .with("assigned", Format.time(confirmation.event().recordedAt(), zone))
        .with("stops", stops)
        .with("cautions", cautions(status, patient, confirmation))
        .with(
            "signatures",
            confirmation.signatures().stream()
                .map(
                    one ->
                        signer(log, one) + ", approved on " + Format.time(one.recordedAt(), zone))
                .toList())
        .with("checkpoint", checkpoint(access, confirmation.event().version()))
        .with(
            "asOf",
            Format.time(access.now(), zone) + ", at version " + status.version() + " of the trial")
        .show("confirmation", "Dose confirmation for patient " + patient.id());
  }

  private static List<String> cautions(
      Status status, PatientStatus patient, DoseConfirmation confirmation) {
    Protocol protocol = status.protocolInForce();
    List<String> cautions = new ArrayList<>();
    if (patient.dosedAt() != null) {
      cautions.add(
          "Dosing is on record: "
              + TrialWords.regimen(patient.regimen(), patient.label())
              + " was given on "
              + TrialWords.day(protocol, patient.dosedAt())
              + (patient.regimen().equals(patient.assigned())
                  ? "."
                  : ". That is not the regimen that was assigned."));
    }
    if (patient.toxicity() != Outcome.PENDING) {
      cautions.add(
          "The DLT assessment is over ("
              + TrialWords.outcome(Endpoint.TOXICITY, patient.toxicity())
              + "), so Titrate no longer raises alerts for this patient.");
    } else {
      status.holds().stream()
          .filter(SAFETY_HOLDS::contains)
          .forEach(
              hold ->
                  cautions.add(
                      "New enrolment in this trial is on hold: "
                          + RuleWords.name(hold).toLowerCase(Locale.ROOT)
                          + "."));
    }
    if (!protocol.named(patient.assigned()).equals(confirmation.regimen())) {
      cautions.add(
          "Since this assignment, an amendment has relabelled the regimen as "
              + protocol.named(patient.assigned())
              + ". Check which dose is meant.");
    }
    return cautions;
  }

  /** Only the printed name is taken from a signature's note. The rest may be about any patient. */
  private String signer(TrialLog log, Event signature) {
    String who = signature.actor().inWords();
    return accounts
        .fullNameOf(signature.actor())
        .filter(
            name ->
                log.texts().stream()
                    .anyMatch(
                        text ->
                            text.version() == signature.version()
                                && text.text().startsWith(Signatures.SIGNED_BY + name)))
        .map(name -> name + ", signed in as " + who)
        .orElse(who);
  }

  /** A pharmacy must be able to print during an outage of the broker. */
  private static @Nullable String checkpoint(TrialAccess access, long version) {
    try {
      return access.checkpoint(version);
    } catch (UnavailableException brokerAway) {
      return null;
    }
  }
}
