package org.spillway.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.spillway.admin.archive.BackupContents;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.backup.Backup;
import org.spillway.admin.mend.Salvage;
import org.spillway.runtime.logs.DamagedLogsException;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "backup",
        description = "Copy every trial, look, token and audit entry into one file.",
        footer = {
            "%nThe file holds closed data. The server may be running.",
            "%nExamples:",
            "  spillway backup trials.backup --data-dir trial-data",
            "  spillway backup trials.backup --bootstrap-servers 127.0.0.1:9092 \\",
            "      --schema-registry http://127.0.0.1:8081"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class BackupCommand implements Callable<Integer> {
    @ParentCommand
    private Spillway spillway;

    @Parameters(paramLabel = "FILE", description = "The backup to write. It must not exist.")
    private Path file;

    @Option(
            names = "--salvage",
            description =
                    "Of a damaged installation that is stopped: keep all that can be read or derived, and list what is lost.")
    private boolean salvage;

    @Mixin
    private InstallationOptions installation;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        BackupWriter.checkIsNew(file);
        BackupContents contents = salvage
                ? salvage()
                : installation.onRunningOrExisting(spillway, open -> Backup.take(open, file, spillway::warn));
        spillway.print(
                json
                        ? Json.pretty(contents)
                        : "Wrote " + file + ", which holds closed data.\n" + AdminText.of(contents));
        return 0;
    }

    private BackupContents salvage() throws IOException {
        Salvage.Result result;
        try {
            result = installation.onExisting(spillway, open -> Salvage.of(open, file, InstallationOptions.LEAVING));
        } catch (DamagedLogsException e) {
            result = installation.onDamaged(spillway, mend -> mend.backUp(installation.topicPrefix(), file));
        }
        result.lost().forEach(loss -> spillway.warn("Lost for good: " + loss));
        return result.contents();
    }
}
