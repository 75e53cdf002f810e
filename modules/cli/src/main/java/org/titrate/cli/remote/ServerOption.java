package org.titrate.cli.remote;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.web.account.Users;
import org.titrate.web.client.RemoteMailLog;
import org.titrate.web.client.RemoteTrials;
import org.titrate.web.client.RemoteUsers;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code --server}, for a command that otherwise opens the store itself. */
public final class ServerOption {
  /** Says what an address looks like, where the parser would name a character. */
  public static final class Address implements ITypeConverter<URI> {
    @Override
    public URI convert(String text) {
      try {
        return new URI(text);
      } catch (URISyntaxException e) {
        throw new TypeConversionException("give an address such as http://127.0.0.1:8080");
      }
    }
  }

  @Option(
      names = "--server",
      paramLabel = "URL",
      converter = Address.class,
      description = "A running engine, with its token in TITRATE_TOKEN.")
  @Nullable URI server;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  public boolean isGiven() {
    return server != null;
  }

  public Optional<TrialSource> trials() {
    return address()
        .map(
            address ->
                new RemoteTrials(
                    address, token(), () -> PasswordPrompt.password("Your password, to sign: ")));
  }

  public Optional<Users> users() {
    return address().map(address -> new RemoteUsers(address, token()));
  }

  public Optional<RemoteMailLog> mail() {
    return address().map(address -> new RemoteMailLog(address, token()));
  }

  private Optional<URI> address() {
    if (server != null
        && Stream.of("--data", "--config")
            .anyMatch(command.commandLine().getParseResult()::hasMatchedOption)) {
      throw new BadInputException("give --server, or --data and --config, but not both");
    }
    return Optional.ofNullable(server);
  }

  private static @Nullable String token() {
    return System.getenv("TITRATE_TOKEN");
  }
}
