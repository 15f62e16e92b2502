package org.spillway.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.spillway.admin.rebuild.Rebuild;
import org.spillway.admin.rebuild.RebuildResult;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "rebuild",
        description = "Derive the state of a stopped service again from its ledger.",
        footer = {
            "%nLooks and alerts stay as they are, and no webhook is sent again.",
            "%nExample:",
            "  spillway rebuild --data-dir trial-data"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RebuildCommand implements Callable<Integer> {
    @ParentCommand
    private Spillway spillway;

    @Mixin
    private InstallationOptions installation;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        RebuildResult rebuilt =
                installation.onExisting(spillway, open -> Rebuild.run(open, InstallationOptions.LEAVING));
        spillway.print(json ? Json.pretty(rebuilt) : "Rebuilt " + AdminText.of(rebuilt));
        return 0;
    }
}
