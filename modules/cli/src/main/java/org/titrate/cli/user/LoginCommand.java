package org.titrate.cli.user;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.remote.PasswordPrompt;
import org.titrate.cli.remote.ServerOption;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Token;
import org.titrate.web.client.RemoteUsers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Trades a password for a token. No option takes the password: others can read a command line. */
@Command(
    name = "login",
    description = {
      "Print a new token of your own, for TITRATE_TOKEN.",
      "Asks for the password, and for a new one if it was a one-time password; with --password-stdin"
          + " reads them from standard input, one a line."
    })
final class LoginCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", description = "Your user name.")
  String name;

  @Option(
      names = "--server",
      required = true,
      paramLabel = "URL",
      converter = ServerOption.Address.class,
      description = "The engine.")
  URI server;

  @Option(names = "--password-stdin", description = "Read passwords from standard input.")
  boolean piped;

  @Mixin TokenOptions token;

  private final BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));

  @Override
  public Integer call() throws IOException {
    Credential credential = new Credential(name, ask("Password: "));
    Token.Issued issued;
    try {
      issued = login(credential, null);
    } catch (RefusedException e) {
      if (!e.code().equals("one-time-password")) {
        throw e;
      }
      issued = login(credential, choose());
    }
    out().println(json ? Json.write(issued) : issued.secret());
    return DONE;
  }

  private Token.Issued login(Credential credential, @Nullable String chosen) {
    return RemoteUsers.login(server, credential, chosen, token.label, token.days);
  }

  private String choose() throws IOException {
    String chosen = ask("That was a one-time password. New password: ");
    if (!piped && !chosen.equals(ask("New password again: "))) {
      throw new BadInputException("the two passwords differ");
    }
    return chosen;
  }

  private String ask(String prompt) throws IOException {
    if (piped) {
      String line = input.readLine();
      if (line == null) {
        throw new BadInputException("standard input ended before: " + prompt.strip());
      }
      return line;
    }
    return PasswordPrompt.password(prompt)
        .orElseThrow(
            () ->
                new BadInputException(
                    "no terminal to ask for the password at; use --password-stdin"));
  }
}
