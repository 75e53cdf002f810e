package org.titrate.cli.remote;

import java.io.Console;
import java.util.Optional;

/** Asks the person at the terminal for a password, without echoing it. */
public final class PasswordPrompt {
  private PasswordPrompt() {}

  /** Empty if there is no terminal. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no isTerminal; it is called where it exists.
  public static Optional<String> password(String prompt) {
    return Optional.ofNullable(System.console())
        .filter(PasswordPrompt::isTerminal)
        .map(console -> console.readPassword("%s", prompt))
        .map(String::new);
  }

  /** Java 22 gives a console even for a pipe, whose next line must not be taken for a password. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
