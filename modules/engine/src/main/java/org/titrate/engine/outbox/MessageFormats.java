package org.titrate.engine.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.OutgoingMessage.Kind;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.RejectedRecord;
import org.titrate.engine.Submission;
import org.titrate.engine.store.Encoding;
import org.titrate.formats.json.Json;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;

/** The form of each message that is published. */
public final class MessageFormats {
  record Assignment(
      String type,
      String trial,
      long version,
      int cohort,
      String regimen,
      List<String> patients,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings) {}

  record Notice(
      String type,
      String trial,
      long version,
      String site,
      String patient,
      String regimen,
      String cause,
      String message) {}

  private MessageFormats() {}

  public static OutgoingMessage event(Event event) {
    return new OutgoingMessage(
        Kind.EVENT,
        event.trial() + ":" + event.version(),
        event.trial(),
        null,
        event.type(),
        event.recordedAt().toString(),
        event.bytes());
  }

  static long versionOf(OutgoingMessage event) {
    return Long.parseLong(event.id().substring(event.id().lastIndexOf(':') + 1));
  }

  /** Holds come and go within one version, so the version alone cannot be the id. */
  public static OutgoingMessage recommendation(
      String trial, long version, byte[] standing, Instant at) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    String id = trial + ":" + version + ":" + unique;
    return of(Kind.RECOMMENDATION, id, trial, null, at, standing);
  }

  public static OutgoingMessage reply(
      RecordPosition origin, @Nullable String site, Reply reply, Instant at) {
    return of(Kind.REPLY, origin.id(), reply.trial(), site, at, Encoding.toJson(reply));
  }

  static boolean refuses(OutgoingMessage message) {
    return message.kind() == Kind.REJECTED
        || (message.kind() == Kind.REPLY && Json.parse(message.value()).has("error"));
  }

  /** One for each site that the event gives a patient of, naming only that site's patients. */
  public static List<OutgoingMessage> assignments(
      Event event, int cohort, String regimen, List<Enrollee> patients, List<String> warnings) {
    Map<String, List<String>> bySite = new LinkedHashMap<>();
    patients.forEach(
        one -> bySite.computeIfAbsent(one.site(), s -> new ArrayList<>()).add(one.id()));
    List<OutgoingMessage> messages = new ArrayList<>();
    bySite.forEach(
        (site, ids) -> {
          var assignment =
              new Assignment(
                  "Assignment", event.trial(), event.version(), cohort, regimen, ids, warnings);
          String id = event.trial() + ":" + event.version() + ":" + site;
          messages.add(
              of(
                  Kind.ASSIGNMENT,
                  id,
                  event.trial(),
                  site,
                  event.recordedAt(),
                  Encoding.toJson(assignment)));
        });
    return messages;
  }

  public static OutgoingMessage notice(String trial, long version, Alert alert, Instant at) {
    var notice =
        new Notice(
            "Alert",
            trial,
            version,
            alert.site(),
            alert.patient(),
            alert.regimen(),
            alert.cause(),
            alert.message());
    String id = trial + ":" + version + ":" + alert.patient();
    return of(Kind.NOTICE, id, trial, alert.site(), at, Encoding.toJson(notice));
  }

  public static OutgoingMessage rejected(
      RejectedRecord record, RecordPosition origin, Submission submission) {
    ObjectNode json =
        Json.mapper()
            .createObjectNode()
            .put("report", record.id())
            .put("topic", origin.topic())
            .put("topicId", origin.topicId())
            .put("partition", origin.partition())
            .put("offset", origin.offset())
            .put("timestamp", origin.time())
            .put("key", submission.key())
            .put("site", record.site())
            .put("trial", submission.lenientHeader().trial())
            .put("id", submission.lenientHeader().id())
            .put("size", record.size())
            .removeNulls();
    json.putObject("error").put("code", record.code()).put("message", record.message());
    try {
      json.put("text", UTF_8.newDecoder().decode(ByteBuffer.wrap(record.bytes())).toString());
    } catch (CharacterCodingException notText) {
      json.put("base64", Base64.getEncoder().encodeToString(record.bytes()));
    }
    return of(
        Kind.REJECTED,
        record.id(),
        record.trial(),
        null,
        record.recordedAt(),
        Encoding.toJson(json));
  }

  private static OutgoingMessage of(
      Kind kind,
      String id,
      @Nullable String trial,
      @Nullable String site,
      Instant at,
      byte[] json) {
    return new OutgoingMessage(
        kind, id, trial, site, kind.name().toLowerCase(Locale.ROOT), at.toString(), json);
  }
}
