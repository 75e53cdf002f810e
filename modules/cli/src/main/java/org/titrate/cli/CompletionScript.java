package org.titrate.cli;

import picocli.AutoComplete;
import picocli.CommandLine;

/** Prints the completion script for bash and zsh that the release archive ships. */
final class CompletionScript {
  private CompletionScript() {}

  public static void main(String[] args) {
    CommandLine titrate = new CommandLine(new Titrate());
    Subcommands.addTo(titrate, "");
    System.out.print(AutoComplete.bash("titrate", titrate));
  }
}
