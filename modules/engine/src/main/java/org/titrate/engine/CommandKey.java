package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.titrate.audit.tree.Hash;
import org.titrate.trial.command.Actor;

/** What makes two commands the same one: trial, sender and id. */
public record CommandKey(Hash hash) {
  public static CommandKey of(String trial, Actor sender, String id) {
    // No id holds a line break, so the parts cannot run into each other.
    return new CommandKey(Hash.digest((trial + '\n' + sender.id() + '\n' + id).getBytes(UTF_8)));
  }

  /** The key of one wrong reuse of this id, so that it too has a first answer to repeat. */
  public CommandKey reusedFor(String digest) {
    return new CommandKey(Hash.digest(hash.bytes(), digest.getBytes(UTF_8)));
  }

  @Override
  public String toString() {
    return hash.toString();
  }
}
