package org.titrate.engine.aggregate;

import static java.util.Objects.requireNonNull;

import org.axonframework.messaging.MetaData;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;

/** What the rules need beside the command. It travels as the command message's metadata. */
public record CommandMetadata(CommandEnvironment environment, TrialSecret secret) {
  private static final String KEY = "titrate.command";

  public MetaData toAxon() {
    return MetaData.with(KEY, this);
  }

  /** Of the command that is being handled. */
  static CommandMetadata current() {
    return (CommandMetadata)
        requireNonNull(CurrentUnitOfWork.get().getMessage().getMetaData().get(KEY));
  }
}
