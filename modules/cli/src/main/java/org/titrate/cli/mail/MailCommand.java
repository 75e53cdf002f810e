package org.titrate.cli.mail;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.common.WithHelp;
import org.titrate.cli.config.StoreOptions;
import org.titrate.cli.remote.ServerOption;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.report.words.Format;
import org.titrate.web.mail.MailLog;
import org.titrate.web.mail.MailQueue;
import org.titrate.web.mail.MailRecord;
import org.titrate.web.mail.MailSettings;
import org.titrate.web.mail.SmtpConnection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code titrate mail} and its subcommands. */
@Command(
    description = "Test the mail settings, and list who was told what.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      MailCommand.SendTest.class,
      MailCommand.ListMail.class,
      MailCommand.TurnOff.class
    })
public final class MailCommand extends WithHelp {

  @Command(name = "test", description = "Send one message now. The store is not opened.")
  static final class SendTest extends Subcommand {
    @Mixin StoreOptions store;

    @Parameters(paramLabel = "ADDRESS", description = "Where to send it.")
    String address;

    @Override
    public Integer call() {
      MailSettings settings =
          MailSettings.from(store.configuration().section("mail"))
              .orElseThrow(
                  () -> new BadInputException("give --config a file that has a mail section"));
      SmtpConnection.sendTest(settings, address);
      out()
          .println(
              json
                  ? Json.write(Map.of("sent", address))
                  : settings + " accepted a message for " + address + ".");
      return DONE;
    }
  }

  @Command(name = "list", description = "List who was told what and when, oldest first.")
  static final class ListMail extends Subcommand {
    @Mixin StoreOptions store;
    @Mixin ServerOption server;

    @Option(names = "--trial", paramLabel = "ID", description = "Only this trial's mail.")
    @Nullable String trial;

    @Option(names = "--unsent", description = "Only mail that is waiting.")
    boolean unsent;

    @Override
    public Integer call() {
      List<MailRecord> records =
          server
              .mail()
              .map(remote -> MailLog.all(remote::page, trial, unsent))
              .orElseGet(this::stored);
      (json ? List.of(Json.write(records)) : MailRecord.text(records).lines())
          .forEach(out()::println);
      return DONE;
    }

    private List<MailRecord> stored() {
      try (Engine engine = store.configuration().openExisting()) {
        return MailLog.all(new MailLog(engine.database())::page, trial, unsent);
      }
    }
  }

  @Command(
      name = "off",
      description =
          "Stop queueing mail and cancel what is unsent, once the mail section is removed.")
  static final class TurnOff extends Subcommand {
    @Mixin StoreOptions store;

    @Override
    public Integer call() {
      Configuration configuration = store.configuration();
      if (!configuration.section("mail").isMissingNode()) {
        throw new BadInputException("remove the mail section from the configuration first");
      }
      try (Engine engine = configuration.openExisting()) {
        int cancelled = MailQueue.turnOff(engine.database());
        out()
            .println(
                json
                    ? Json.write(Map.of("cancelled", cancelled))
                    : "Mail is off. Cancelled " + Format.count(cancelled, "message") + ".");
      }
      return DONE;
    }
  }
}
