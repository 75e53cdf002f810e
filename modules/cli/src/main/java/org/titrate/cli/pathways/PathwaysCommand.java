package org.titrate.cli.pathways;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.CutOptions;
import org.titrate.cli.source.TrialSourceOptions;
import org.titrate.design.api.TrialHistory;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.pathways.PathwaysCsv;
import org.titrate.report.pathways.PathwaysText;
import org.titrate.simulation.pathways.PathwayNode;
import org.titrate.simulation.pathways.Pathways;
import org.titrate.simulation.pathways.Pathways.Known;
import org.titrate.simulation.pathways.PathwaysJson;
import org.titrate.simulation.pathways.PathwaysListing;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.state.TrialState;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialReplay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Looks ahead from a protocol and an outcome string, or from a live trial. It stores nothing. */
@Command(
    name = "pathways",
    description = "List every outcome of the next cohorts, and the decision it leads to.",
    footer = {
      "",
      "The CSV has a row for each path: path; then outcomes_k, action_k, regimens_k",
      "and probabilities_k for each cohort k; then concerns and why. Several values in",
      "a cell are separated by '; '.",
      "The JSON is {trial, version, holds, cohorts, start, paths: [{outcomes, marked,",
      "steps}]}, with version only for a live trial. start and each step are {outcomes,",
      "pending, action, probabilities, reason, concerns: [{kind, message}]}. A step",
      "that brings results which the design did not wait for also has awaited."
    })
public final class PathwaysCommand extends Subcommand {
  private static final int MAX_COHORTS = 20;

  enum Format {
    TABLE,
    TREE,
    CSV
  }

  @Parameters(paramLabel = "PROTOCOL|TRIAL", description = "A protocol file, or a live trial's id.")
  String subject;

  @Option(
      names = "--outcomes",
      paramLabel = "STRING",
      description = "With a protocol: the history so far, such as '1NNN 2NET'.")
  @Nullable String outcomes;

  @Option(
      names = "--cohorts",
      paramLabel = "K",
      description = "How many cohorts ahead, from 1 to 20 (default 2).")
  int cohorts = 2;

  @Option(
      names = "--toxicity-only",
      description = "Leave the next cohorts' efficacy pending, as when it takes longer to see.")
  boolean toxicityOnly;

  @Option(names = "--marked", description = "Only the paths that a committee might question.")
  boolean marked;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), tree or csv.")
  @Nullable Format format;

  @Mixin TrialSourceOptions source;
  @Mixin CutOptions cut;
  @Spec CommandSpec command;

  @Override
  public Integer call() {
    if (cohorts < 1 || cohorts > MAX_COHORTS) {
      throw new BadInputException(
          "--cohorts must be from 1 to " + MAX_COHORTS + ", not " + cohorts);
    }
    if (json && format != null) {
      throw new BadInputException("give --json or --format, not both");
    }
    PathwaysListing listing = isTrial() ? ofTrial() : ofProtocol();
    if (json) {
      out().println(PathwaysJson.of(listing));
    } else if (format == Format.CSV) {
      out().print(PathwaysCsv.of(listing));
      listing.holds().forEach(hold -> err().println("Held: " + PrintableText.of(hold)));
    } else {
      PathwaysText text = new PathwaysText(listing);
      out().println(String.join("\n", format == Format.TREE ? text.tree() : text.table()));
    }
    return DONE;
  }

  private boolean isTrial() {
    boolean trialOption =
        Stream.of(
                "--data",
                "--config",
                "--server",
                "--bundle",
                "--known-at",
                "--at-version",
                "--as-of")
            .anyMatch(command.commandLine().getParseResult()::hasMatchedOption);
    if (trialOption && outcomes != null) {
      throw new BadInputException("--outcomes goes with a protocol file; a live trial has its own");
    }
    return trialOption
        || (outcomes == null
            && !subject.matches("(?is).*([/\\\\].*|\\.json|\\.ya?ml)")
            && !Files.isRegularFile(file()));
  }

  private Path file() {
    try {
      return Path.of(subject);
    } catch (InvalidPathException e) {
      throw new BadInputException(PrintableText.quoted(subject) + " is not a file name", e);
    }
  }

  private PathwaysListing ofProtocol() {
    Protocol protocol = Protocol.read(file());
    Pathways pathways = new Pathways(protocol.trialDesign(), known());
    try {
      TrialHistory history = protocol.trialDesign().parse(outcomes == null ? "" : outcomes);
      return new PathwaysListing(
          protocol, null, List.of(), cohorts, tree(pathways, history), marked);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  private PathwaysListing ofTrial() {
    TrialReplay replay;
    try (TrialSource trials = source.open()) {
      // From the log, which a site is refused: its status would list only its own patients.
      replay = new TrialReplay(trials.log(subject), cut.cut(), Instant.now());
    }
    Status status = replay.status();
    if (status.state() == TrialState.CLOSED) {
      throw new RefusedException(
          "closed",
          "Trial "
              + status.trial()
              + " is closed, so it has no next cohort. To look ahead from an"
              + " earlier point, give --at-version.");
    }
    Protocol protocol = status.protocolInForce();
    PathwayNode root =
        tree(new Pathways(protocol.trialDesign(), known()), replay.evaluation().history());
    List<String> holds = status.holdDetails().stream().map(HoldDetail::message).distinct().toList();
    return new PathwaysListing(protocol, status.version(), holds, cohorts, root, marked);
  }

  private Known known() {
    return toxicityOnly ? Known.TOXICITY : Known.BOTH;
  }

  private PathwayNode tree(Pathways pathways, TrialHistory history) {
    try {
      return pathways.from(history, cohorts);
    } catch (Pathways.TooManyException e) {
      String fewer = cohorts > 1 ? "; ask for fewer --cohorts" : "";
      String simpler =
          toxicityOnly ? "" : cohorts > 1 ? ", or --toxicity-only" : "; try --toxicity-only";
      throw new BadInputException(e.getMessage() + fewer + simpler, e);
    }
  }
}
