package org.spillway.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.spillway.admin.rebuild.Rebuild;
import org.spillway.admin.rebuild.RebuildResult;
import org.spillway.runtime.logs.DamagedLogsException;
import org.spillway.trial.input.InputException;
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
            "A data folder whose logs are damaged is mended first.",
            "%nExample:",
            "  spillway rebuild --data-dir trial-data"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RebuildCommand implements Callable<Integer> {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--salvage", description = "Mend a data folder even if records are lost for good, and list them.")
    private boolean salvage;

    @Mixin
    private InstallationOptions installation;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        if (salvage && installation.isCluster()) {
            throw new InputException(
                    "--salvage is for a data folder. On a cluster, use `spillway backup FILE --salvage`, and restore that.");
        }
        RebuildResult rebuilt;
        try {
            rebuilt = rebuild();
        } catch (DamagedLogsException e) {
            installation.onDamaged(spillway, mend -> mend.mend(salvage, spillway::warn));
            rebuilt = rebuild();
        }
        spillway.print(json ? Json.pretty(rebuilt) : "Rebuilt " + AdminText.of(rebuilt));
        return 0;
    }

    private RebuildResult rebuild() throws IOException {
        return installation.onExisting(spillway, open -> Rebuild.run(open, InstallationOptions.LEAVING));
    }
}
