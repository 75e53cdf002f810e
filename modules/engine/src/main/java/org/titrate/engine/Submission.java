package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Reply.Fault;

/**
 * Bytes that someone sent as a command. They are read when this is made, on the sender's thread, so
 * that the engine's one writer has less to do.
 */
public final class Submission {
  private static final String UNREADABLE = "unreadable";
  private static final String INVALID = "invalid-command";
  private static final String UNREADABLE_FILE = "UnreadableFile";
  private static final int MAX_CAUSE = 500;
  private static final int KEPT_BYTES = 64 << 10;
  private static final int KEPT_KEY_BYTES = 512;

  private final Actor actor;
  private final @Nullable RecordPosition origin;
  private final @Nullable String key;
  private final byte[] start;
  private final int size;
  private final Reading reading;
  private final @Nullable CommandKey commandKey;
  private final @Nullable Fault earlierRefusal;
  private final @Nullable Reply earlierDuplicate;

  /** {@code json} is kept only if it is sound JSON but no command. */
  private record Reading(
      @Nullable Command command,
      @Nullable JsonNode json,
      @Nullable Fault fault,
      LenientHeader lenientHeader) {}

  private Submission(
      Actor actor, @Nullable RecordPosition origin, @Nullable String key, byte[] bytes) {
    this.actor = actor;
    this.origin = origin;
    this.key = key;
    this.start = Arrays.copyOf(bytes, Math.min(bytes.length, KEPT_BYTES));
    this.size = bytes.length;
    this.reading = read(bytes);
    this.commandKey = keyOf(reading, actor);
    this.earlierRefusal = null;
    this.earlierDuplicate = null;
  }

  private Submission(
      Submission same,
      @Nullable String key,
      Reading reading,
      @Nullable Fault earlierRefusal,
      @Nullable Reply earlierDuplicate) {
    this.actor = same.actor;
    this.origin = same.origin;
    this.key = key;
    this.start = same.start;
    this.size = same.size;
    this.reading = reading;
    this.commandKey = keyOf(reading, actor);
    this.earlierRefusal = earlierRefusal;
    this.earlierDuplicate = earlierDuplicate;
  }

  /** A command by file or HTTP. */
  public static Submission of(byte[] command, Actor actor) {
    return new Submission(actor, null, null, command);
  }

  /**
   * What a program sent over HTTP. If it is no command it is taken to be about {@code trial}, and a
   * site's holds a trial that requires review, as it would on a topic.
   *
   * @param trial the one that the sender was admitted to, which a readable command must name
   */
  public static Submission fromProgram(byte[] command, Actor actor, String trial) {
    Submission sent = of(command, actor);
    Reading read = sent.reading;
    LenientHeader header = sent.lenientHeader();
    if (!trial.equals(header.trial())) {
      if (read.command() != null) {
        throw new IllegalArgumentException("the command names another trial than " + trial);
      }
      read =
          new Reading(
              null,
              null,
              read.fault(),
              new LenientHeader(header.id(), trial, null, header.toxicity(), header.grade()));
    }
    return new Submission(sent, trial, read, null, null);
  }

  /**
   * What an import sends in place of commands when a site's file cannot be parsed. It is always
   * refused, and holds a trial that requires review.
   */
  public static byte[] unreadableFile(
      String trial, @Nullable String site, String file, String cause) {
    String reason = "The file " + PrintableText.quoted(file) + " could not be read: " + cause;
    ObjectNode json = Json.mapper().createObjectNode().put("type", UNREADABLE_FILE);
    return Json.write(
            json.put("trial", trial).put("site", site).put("reason", reason).removeNulls())
        .getBytes(UTF_8);
  }

  /** A record from a topic. Give a partition's records in order: its offset is stored with each. */
  public static Submission fromTopic(
      RecordPosition origin, byte @Nullable [] key, byte @Nullable [] value, Actor actor) {
    String name =
        key == null ? null : new String(key, 0, Math.min(key.length, KEPT_KEY_BYTES), UTF_8);
    return new Submission(actor, origin, name, value == null ? new byte[0] : value);
  }

  private static Reading read(byte[] bytes) {
    JsonNode json = null;
    try {
      if (bytes.length == 0) {
        throw new BadInputException("the record is empty");
      }
      json = Json.parse(bytes);
      if (standsForFile(json)) {
        String cause = PrintableText.of(json.path("reason").asText());
        Fault fault =
            new Fault(UNREADABLE, cause.substring(0, Math.min(cause.length(), MAX_CAUSE)));
        return new Reading(null, json, fault, LenientHeader.of(bytes));
      }
      Command command = Commands.read(json);
      return new Reading(command, null, null, LenientHeader.of(command));
    } catch (BadInputException e) {
      Fault fault = new Fault(json == null ? UNREADABLE : INVALID, String.valueOf(e.getMessage()));
      return new Reading(null, json, fault, LenientHeader.of(bytes));
    } catch (RuntimeException e) {
      // One record must never stop the reader of a topic.
      LoggerFactory.getLogger(Submission.class).error("A record could not be read", e);
      return new Reading(
          null, null, new Fault(UNREADABLE, "it could not be read"), LenientHeader.of(bytes));
    }
  }

  private static boolean standsForFile(@Nullable JsonNode json) {
    return json != null && json.path("type").asText().equals(UNREADABLE_FILE);
  }

  private static @Nullable CommandKey keyOf(Reading reading, Actor actor) {
    String id = reading.lenientHeader().id();
    String trial = reading.lenientHeader().trial();
    boolean sound = reading.command() != null || reading.json() != null;
    return sound && id != null && trial != null ? CommandKey.of(trial, actor, id) : null;
  }

  /**
   * This record, which was refused before the store was restored from an older backup. It is
   * refused again in the same words, even if it could now succeed.
   */
  public Submission refusedBefore(String code, String message) {
    return new Submission(this, key, reading, new Fault(code, message), null);
  }

  /**
   * This record, which told the trial nothing new before the store was restored. It gets that
   * answer again: handled afresh, it could undo a later correction.
   */
  public Submission duplicateBefore(Reply reply) {
    return new Submission(this, key, reading, null, reply.withCheckpoint(null));
  }

  /** This, to be refused as unreadable, without the names that the database may have refused. */
  public Submission unstorable(String cause) {
    LenientHeader header = lenientHeader();
    String trial = ifAscii(header.trial());
    LenientHeader safe =
        new LenientHeader(header.id(), trial, header.patient(), header.toxicity(), header.grade());
    Reading refused = new Reading(null, null, new Fault("unstorable", cause), safe);
    return new Submission(this, trial == null ? ifAscii(key) : trial, refused, null, null);
  }

  private static @Nullable String ifAscii(@Nullable String name) {
    return name != null && StandardCharsets.US_ASCII.newEncoder().canEncode(name) ? name : null;
  }

  /** Null if it did not come from a topic. */
  public @Nullable RecordPosition origin() {
    return origin;
  }

  /** Null if it is unreadable. */
  public @Nullable Command command() {
    return reading.command();
  }

  /** The trial of a readable command. */
  public Optional<String> trial() {
    return Optional.ofNullable(command()).map(Command::trial);
  }

  /**
   * The trial of a readable command that {@linkplain Command#actsOnEvidence must wait} for reports.
   */
  public Optional<String> waitsIn() {
    return Optional.ofNullable(command()).filter(Command::actsOnEvidence).map(Command::trial);
  }

  /** Whether this is a readable {@code OpenTrial} or {@code AmendProtocol}. */
  public boolean changesProtocol() {
    return command() instanceof Command.OpenTrial || command() instanceof Command.AmendProtocol;
  }

  public Actor actor() {
    return actor;
  }

  /** A topic record's key, or the trial that a program's command was admitted to. */
  public @Nullable String key() {
    return key;
  }

  /** The first 64 KiB. */
  public byte[] start() {
    return start;
  }

  public int size() {
    return size;
  }

  public LenientHeader lenientHeader() {
    return reading.lenientHeader();
  }

  /** Its JSON, if that is sound but is no command. */
  public @Nullable JsonNode malformed() {
    return reading.json();
  }

  /** Null if it is too broken to be told apart from a later, whole command with the same id. */
  public @Nullable CommandKey commandKey() {
    return commandKey;
  }

  public @Nullable Reply earlierDuplicate() {
    return earlierDuplicate;
  }

  /** Whether this came from {@link #unreadableFile}. */
  public boolean standsForFile() {
    return standsForFile(malformed());
  }

  public boolean wasRefusedBefore() {
    return earlierRefusal != null;
  }

  /** Why it is refused before the trial's rules see it, if it is. */
  public @Nullable Fault fault() {
    return earlierRefusal != null ? earlierRefusal : reading.fault();
  }
}
