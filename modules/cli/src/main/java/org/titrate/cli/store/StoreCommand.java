package org.titrate.cli.store;

import org.titrate.cli.common.WithHelp;
import picocli.CommandLine.Command;

/** Groups the operator's commands on a whole store. */
@Command(
    name = "store",
    description = "Back up, restore, move, check or rebuild the store.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      BackupCommand.class,
      RestoreStoreCommand.class,
      MoveCommand.class,
      CheckStoreCommand.class,
      RebuildCommand.class,
      EraseCommand.class
    })
public final class StoreCommand extends WithHelp {}
