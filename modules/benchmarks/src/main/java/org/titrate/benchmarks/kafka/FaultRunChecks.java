package org.titrate.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.verify.TrustAnchors;
import org.titrate.audit.verify.Verification;
import org.titrate.audit.verify.Verifier;
import org.titrate.audit.verify.Witness;
import org.titrate.benchmarks.kafka.SenderClient.Sent;
import org.titrate.engine.Engine;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** Holds what the senders were told against the store, the topics and each trial's bundle. */
final class FaultRunChecks {
  private final Engine engine;
  private final PublishedMessages published;
  private final Path bundles;
  private final List<String> faults = new ArrayList<>();

  private FaultRunChecks(Engine engine, PublishedMessages published, Path bundles) {
    this.engine = engine;
    this.published = published;
    this.bundles = bundles;
  }

  static List<String> faults(
      Collection<Sent> sent, Engine engine, PublishedMessages published, Path folder)
      throws IOException {
    FaultRunChecks checks = new FaultRunChecks(engine, published, folder);
    for (var trial : sent.stream().collect(groupingBy(it -> it.line().trial())).entrySet()) {
      TrialLog log = engine.log(trial.getKey());
      checks.checkReplies(log, trial.getValue());
      checks.checkAssignments(log, trial.getValue());
      checks.checkNotices(log);
      checks.checkTopics(log, trial.getValue());
      checks.checkBundle(log, trial.getValue());
    }
    return checks.faults;
  }

  private void checkReplies(TrialLog log, List<Sent> commands) {
    Map<String, List<Event>> events = log.events().stream().collect(groupingBy(Event::commandId));
    for (Sent command : commands) {
      String id = command.line().id();
      List<Long> stored = events.getOrDefault(id, List.of()).stream().map(Event::version).toList();
      require(command.replies().size() >= command.times().get(), log, id + " lacks a reply");
      require(
          command.await().status() != Reply.Status.DUPLICATE, log, id + " began as a duplicate");
      for (Reply reply : command.replies()) {
        List<Long> promised = isRefusal(reply) ? List.of() : List.of(reply.version());
        require(stored.equals(promised), log, reply + " but is stored at " + stored);
      }
    }
  }

  private void checkAssignments(TrialLog log, List<Sent> commands) {
    Set<String> stored = new HashSet<>();
    List<Integer> cohorts = new ArrayList<>();
    for (Event event : log.events()) {
      if (event.fact() instanceof Fact.CohortEnrolled cohort) {
        stored.add(event.commandId() + " " + cohort.cohort() + " " + cohort.regimen());
        cohorts.add(cohort.cohort());
      } else if (event.fact() instanceof Fact.Admitted patient) {
        stored.add(event.commandId() + " " + patient.cohort() + " " + patient.regimen());
      }
    }
    Set<String> told =
        replies(commands).stream()
            .filter(reply -> reply.cohort() != null)
            .map(reply -> reply.id() + " " + reply.cohort() + " " + reply.regimen())
            .collect(toSet());
    require(told.equals(stored), log, "told " + told + " but stored " + stored);
    require(
        IntStream.range(0, cohorts.size()).allMatch(i -> cohorts.get(i) == i + 1),
        log,
        "a cohort was assigned twice: " + cohorts);
  }

  private void checkNotices(TrialLog log) {
    Set<SiteNotice> due = SiteNotice.dueFor(log.events());
    Set<SiteNotice> sent = published.notices().getOrDefault(log.trial(), Set.of());
    require(sent.equals(due), log, "the sites were sent " + sent + " but were due " + due);
  }

  private void checkTopics(TrialLog log, List<Sent> commands) {
    String trial = log.latest().trial();
    List<String> stored = log.events().stream().map(it -> new String(it.bytes(), UTF_8)).toList();
    List<String> firstSeen = on(published.events(), trial).stream().distinct().toList();
    require(firstSeen.equals(stored), log, "the event topic differs from the store");

    List<String> advice = on(published.recommendations(), trial);
    CurrentRecommendation last =
        Json.bind(Json.parse(advice.get(advice.size() - 1)), CurrentRecommendation.class);
    CurrentRecommendation status =
        Status.of(log, DataCut.NONE, engine.clock().instant()).standing();
    require(last.sameAdviceAs(status), log, "the topic says " + last + " but status " + status);

    Set<String> rejected =
        on(published.rejected(), trial).stream()
            .map(record -> Json.parse(record).path("id").asText())
            .collect(toSet());
    Set<String> refused =
        replies(commands).stream()
            .filter(FaultRunChecks::isRefusal)
            .map(Reply::id)
            .collect(toSet());
    require(rejected.equals(refused), log, "rejected " + rejected + " but refused " + refused);
  }

  /** Every checkpoint that a sender was given is a witness. */
  private void checkBundle(TrialLog log, List<Sent> commands) throws IOException {
    String trial = log.latest().trial();
    Path bundle = bundles.resolve(trial + ".zip");
    Bundle.of(log, log.version(), at -> engine.checkpoint(trial, at), engine.verifierKeys())
        .writeTo(bundle);
    List<SignedNote> notes =
        replies(commands).stream()
            .map(Reply::checkpoint)
            .filter(Objects::nonNull)
            .distinct()
            .map(SignedNote::parse)
            .toList();
    require(
        commands.stream().map(Sent::await).allMatch(it -> isRefusal(it) || it.checkpoint() != null),
        log,
        "an accepted reply has no checkpoint");
    TrustAnchors trust =
        new TrustAnchors(engine.verifierKeys(), List.of(new Witness("replies", notes)));
    Verification verification = Verifier.verify(bundle, trust);
    require(verification.verified(), log, "the bundle fails: " + verification.failure());
  }

  private void require(boolean holds, TrialLog log, String otherwise) {
    if (!holds) {
      faults.add(log.latest().trial() + ": " + otherwise);
    }
  }

  private static List<Reply> replies(List<Sent> commands) {
    return commands.stream().flatMap(command -> command.replies().stream()).toList();
  }

  private static List<String> on(Map<String, List<String>> topic, String trial) {
    return topic.getOrDefault(trial, List.of());
  }

  private static boolean isRefusal(Reply reply) {
    return reply.status() == Reply.Status.REFUSED;
  }
}
