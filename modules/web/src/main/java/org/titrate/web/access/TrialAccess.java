package org.titrate.web.access;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.bundle.Bundle;
import org.titrate.design.Decision;
import org.titrate.design.api.TrialHistory;
import org.titrate.engine.Engine;
import org.titrate.engine.TrialSummary;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.report.meeting.MeetingReport;
import org.titrate.report.status.ProtocolVersions;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Event;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.PatientIds;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.History;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;
import org.titrate.trial.view.TrialReplay;
import org.titrate.web.account.Grant;
import org.titrate.web.http.Problem;

/**
 * One user's place at one trial, for one request. The log is read once, so all that a page shows is
 * of one version. Whatever names every site's patients is refused to a site.
 */
public final class TrialAccess {
  private final Engine engine;
  private final TrialSummary summary;
  private final List<Grant> grants;
  private final Map<DataCut, TrialReplay> replays = new HashMap<>();
  private @Nullable TrialLog log;
  private @Nullable Status current;

  TrialAccess(Engine engine, TrialSummary summary, List<Grant> grants) {
    this.engine = engine;
    this.summary = summary;
    this.grants = grants;
  }

  Engine engine() {
    return engine;
  }

  public TrialSummary summary() {
    return summary;
  }

  public String trial() {
    return summary.id();
  }

  public List<Grant> grants() {
    return grants;
  }

  public boolean holds(Role role) {
    return grants.stream().anyMatch(grant -> grant.role() == role);
  }

  public boolean seesAll() {
    return grants.stream().anyMatch(grant -> grant.role() != Role.SITE);
  }

  /** The sites that the user speaks for. */
  public List<String> sites() {
    return grants.stream().map(Grant::site).filter(Objects::nonNull).distinct().toList();
  }

  /** Such as "committee, site paris". */
  public String capacity() {
    return grants.stream()
        .map(grant -> grant.role().label() + (grant.site() == null ? "" : " " + grant.site()))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  public void require(Role... anyOf) {
    if (List.of(anyOf).stream().noneMatch(this::holds)) {
      String roles = List.of(anyOf).stream().map(Role::label).collect(Collectors.joining(" or "));
      throw new RefusedException("forbidden", "This needs the role " + roles + " in this trial.");
    }
  }

  /** The one site meant, which must be the user's own. */
  public String ownSite(@Nullable String named) {
    require(Role.SITE);
    String site = named == null || named.isEmpty() ? sites().get(0) : named;
    if (!sites().contains(site)) {
      throw new RefusedException("forbidden", "You do not speak for that site.");
    }
    return site;
  }

  public Instant now() {
    return engine.clock().instant();
  }

  public LocalDate today() {
    return LocalDate.ofInstant(now(), status().protocolInForce().timeZone());
  }

  /** Differs once a page is out of date; the hour is in it because outcomes fall overdue. */
  public String change() {
    return summary.change() + "-" + now().getEpochSecond() / 3600;
  }

  public Status status() {
    if (current == null) {
      current = status(DataCut.NONE);
    }
    return current;
  }

  /** A patient whom the user may see. Any other is refused just as one who does not exist. */
  public PatientStatus patient(String id) {
    return status().patients().stream()
        .filter(patient -> patient.id().equals(id))
        .findFirst()
        .orElseThrow(Problem::unknownPatient);
  }

  public Status status(DataCut cut) {
    Status whole = replay(cut).status();
    return seesAll() ? whole : whole.forSites(Set.copyOf(sites()));
  }

  /** The design's evidence; null for a site, since it is of every site's patients. */
  public @Nullable TrialHistory evidence(DataCut cut) {
    return seesAll() ? replay(cut).evaluation().history() : null;
  }

  private TrialReplay replay(DataCut cut) {
    return replays.computeIfAbsent(cut, key -> new TrialReplay(read(), key, now()));
  }

  public History history(History.Filter filter) {
    return seesAll() ? History.of(read(), filter) : SiteHistory.of(read(), filter, sites());
  }

  /** The version that a command of this id recorded, if one did. */
  public @Nullable Long versionOf(String commandId) {
    return read().events().stream()
        .filter(event -> commandId.equals(event.commandId()))
        .map(Event::version)
        .findFirst()
        .orElse(null);
  }

  /** Refuses an id that looks like a name, or differs from another only in case. */
  public void checkPatientId(String id) {
    String concern = PatientIds.concern(replay(DataCut.NONE).trial().roster(), id);
    if (concern != null) {
      throw new RefusedException("patient-id", concern);
    }
  }

  public String checkpoint(@Nullable Long version) {
    return version == null ? engine.checkpoint(trial()) : engine.checkpoint(trial(), version);
  }

  public TrialLog log() {
    if (!seesAll()) {
      throw new RefusedException(
          "forbidden", "This names every site's patients, and a site sees only its own.");
    }
    return read();
  }

  public Bundle bundle(DataCut cut) {
    return Bundle.of(log(), log().knownBy(cut).version(), this::checkpoint, engine.verifierKeys());
  }

  public String report(DataCut cut) {
    long version = log().knownBy(cut).version();
    String checkpoint = null;
    try {
      checkpoint = checkpoint(version);
    } catch (UnavailableException brokerAway) {
      // The committee may have to meet during an outage. The report then has no checkpoint.
    }
    return MeetingReport.html(log(), cut, checkpoint, now());
  }

  private TrialLog read() {
    if (log == null) {
      log = engine.log(trial());
    }
    return log;
  }

  public Protocol protocolAt(long version) {
    return new ProtocolVersions(read()).at(version);
  }

  /** The design's advice for an enrolment on that date. */
  public Decision decisionOn(EventTime date) {
    Trial trial = replay(DataCut.NONE).trial();
    return trial.decision(Collections.min(List.of(date.end(trial.protocol().timeZone()), now())));
  }
}
