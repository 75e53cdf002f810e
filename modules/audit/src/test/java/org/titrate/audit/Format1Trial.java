package org.titrate.audit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.titrate.audit.bundle.Bundle;
import org.titrate.audit.note.Checkpoint;
import org.titrate.audit.note.SignedNote;
import org.titrate.audit.note.Signer;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Commands;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.CommandResult;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;
import org.titrate.trial.view.TrialLog;

/** The format-1 trial, which has every kind of event, run through the live rules. */
public final class Format1Trial {
  public static final String TRIAL = "FORMAT-1";
  public static final Signer ENGINE = new Signer("titrate", new byte[32]);
  public static final List<VerifierKey> KEYS = List.of(ENGINE.verifierKey());
  public static final TrialLog LOG = told(UnaryOperator.identity());
  public static final List<byte[]> LINES = LOG.events().stream().map(Event::bytes).toList();

  private Format1Trial() {}

  /** The trial, with each line of its command file passed through {@code edit}. */
  public static TrialLog told(UnaryOperator<String> edit) {
    Trial trial = Trial.unopened(TRIAL);
    TrialSecret secret = new TrialSecret(new byte[32], TRIAL);
    List<Event> events = new ArrayList<>();
    List<FreeText> texts = new ArrayList<>();
    for (String line : script()) {
      JsonNode step = Json.parse(edit.apply(line));
      CommandEnvironment environment =
          new CommandEnvironment(
              Json.bind(step.get("by"), Actor.class),
              Instant.parse(step.get("at").asText()),
              List.of(),
              () -> tree(events.stream().map(Event::bytes).toList()).root().toString(),
              true);
      CommandResult commandResult =
          TrialRules.decide(trial, Commands.read(step.get("command")), environment, secret);
      trial.apply(commandResult.event());
      events.add(commandResult.event());
      texts.addAll(commandResult.texts());
    }
    texts.removeIf(text -> !trial.hasFreeText(text.version()));
    return new TrialLog(TRIAL, events, texts, List.of());
  }

  public static Bundle bundle() {
    return bundle(LOG, LOG.version());
  }

  public static Bundle bundle(TrialLog log, long version) {
    return Bundle.of(log, version, size -> checkpoint(log, size).toString(), KEYS);
  }

  public static SignedNote checkpoint(TrialLog log, long size) {
    return signed(log.events().stream().limit(size).map(Event::bytes).toList(), ENGINE);
  }

  public static SignedNote signed(List<byte[]> lines, Signer signer) {
    return signer.sign(Checkpoint.of(TRIAL, tree(lines)));
  }

  private static MerkleFrontier tree(List<byte[]> lines) {
    MerkleFrontier tree = MerkleFrontier.EMPTY;
    for (byte[] line : lines) {
      tree = tree.append(line);
    }
    return tree;
  }

  private static List<String> script() {
    try {
      return Files.readAllLines(
          Path.of(System.getProperty("titrate.root"))
              .resolve("modules/cli/src/test/resources/format-1/commands.jsonl"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
