package org.titrate.cli.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.source.StoreOrServerOptions;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import org.titrate.intake.ImportOptions;
import org.titrate.intake.Intake;
import org.titrate.intake.SiteTemplate;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.plan.ImportPlan;
import org.titrate.intake.receipt.Receipt;
import org.titrate.report.receipt.ReceiptView;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Commands;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Record the outcomes in a site's spreadsheet, REDCap export or SDTM data set.",
    sortOptions = false)
final class ImportCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "CSV, TSV, xlsx, SAS transport (XPT), Dataset-JSON or REDCap JSON; - is standard input.")
  @Nullable Path file;

  @Option(names = "--trial", paramLabel = "ID", required = true, description = "The trial.")
  String trial;

  @Option(names = "--site", paramLabel = "ID", description = "Only this site's patients.")
  @Nullable String site;

  @Option(
      names = "--mapping",
      paramLabel = "FILE",
      description =
          "A mapping file, or one of plain (the default), redcap, sdtm-ae, sdtm-ae-grade, sdtm-rs,"
              + " sdtm-rs-central.")
  String mapping = "plain";

  @Option(names = "--dry-run", description = "Show the receipt, and send nothing.")
  boolean dryRun;

  @Option(
      names = "--correct",
      paramLabel = "REASON",
      description = "Apply changed values as corrections.")
  @Nullable String correct;

  @Option(names = "--skip-refused", description = "Apply the other rows when some are refused.")
  boolean skipRefused;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Read only this sheet of a workbook.")
  @Nullable String sheet;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
  @Nullable String encoding;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
  @Nullable String dateOrder;

  @Option(
      names = "--partial-dates",
      paramLabel = "DAY",
      description = "Take 2026-03 as the first or last day that it can be.")
  @Nullable String partialDates;

  @Option(
      names = "--template",
      description =
          "Write the sheet to fill in to FILE (.xlsx, .csv or .tsv), or as CSV to standard output.")
  boolean template;

  @Mixin StoreOrServerOptions source;

  /** What {@code --template --json} prints. */
  record Written(String file, int patients) {}

  @Override
  public Integer call() throws IOException {
    if (template) {
      return writeTemplate();
    }
    if (file == null) {
      throw new BadInputException("name the FILE to import, or ask for a --template");
    }
    Receipt receipt = importFile(file);
    if (json) {
      out().println(Json.write(receipt));
    } else {
      new ReceiptView(receipt).text(correct != null, skipRefused).printTo(out());
    }
    return receipt.count(Receipt.RowStatus.REFUSED) == 0 ? DONE : REFUSED;
  }

  private Receipt importFile(Path table) throws IOException {
    ImportOptions options = options();
    Mapping columns = Mapping.namedOrInFile(mapping);
    String name = isStandardStream(table) ? "standard input" : table.toString();
    boolean tooLarge = Files.isRegularFile(table) && Files.size(table) > Intake.MAX_BYTES;
    byte[] bytes =
        isStandardStream(table)
            ? System.in.readNBytes(Intake.MAX_BYTES + 1)
            : tooLarge ? null : TextDecoder.bytes(table, Intake.MAX_BYTES);
    try (TrialSource trials = source.open()) {
      Status status = trials.status(trial, DataCut.NONE);
      if (!dryRun) {
        options.whenUnreadable(cause -> trials.reportUnreadableFile(trial, site, name, cause));
      }
      if (bytes == null) {
        throw Intake.unreadable(name, TextDecoder.tooLarge(Intake.MAX_BYTES), options);
      }
      ImportPlan plan = Intake.plan(name, bytes, columns, status, options, Instant.now());
      return dryRun
          ? plan.dryRun()
          : plan.apply(
              commands -> trials.submit(commands.stream().map(Commands::toBytes).toList()));
    }
  }

  private ImportOptions options() {
    if (correct != null && correct.isBlank()) {
      throw new BadInputException("--correct needs a reason");
    }
    if (site != null && site.isBlank()) {
      throw new BadInputException("--site needs a site");
    }
    return new ImportOptions()
        .site(site)
        .sheet(sheet)
        .encoding(encoding)
        .dateOrder(dateOrder)
        .partialDates(partialDates)
        .correct(correct)
        .skipRefused(skipRefused);
  }

  private int writeTemplate() throws IOException {
    Path target = file == null || isStandardStream(file) ? null : file;
    if (dryRun || correct != null || !mapping.equals("plain")) {
      throw new BadInputException("--template does not go with --dry-run, --correct or --mapping");
    }
    if (json && target == null) {
      throw new BadInputException("--template with --json needs a FILE to write");
    }
    SiteTemplate blank;
    try (TrialSource trials = source.open()) {
      blank = new SiteTemplate(trials.status(trial, DataCut.NONE), site);
    }
    if (target == null) {
      out().print(new String(blank.csv(), UTF_8));
      return DONE;
    }
    try {
      Files.write(target, blank.fileNamed(target.toString()), StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      // It may be the sheet that someone has just filled in.
      throw new BadInputException(
          PrintableText.of(target + " exists already; choose another name"), e);
    }
    if (json) {
      out().println(Json.write(new Written(target.toString(), blank.patients())));
    } else {
      new TextPage()
          .line("Wrote " + target + " with " + Format.count(blank.patients(), "patient") + ".")
          .printTo(out());
    }
    return DONE;
  }

  private static boolean isStandardStream(Path path) {
    return path.toString().equals("-");
  }
}
