package org.spillway.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.backup.InPlaceErasure;
import org.spillway.admin.erase.Erasure;
import org.spillway.admin.erase.ErasureRequest;
import org.spillway.admin.erase.ErasureResult;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "erase",
        description = "Remove withdrawn participants for good, from a stopped service or from a backup.",
        footer = {
            "%nEvery topic is deleted, and restored from a new backup that lacks them. Stop every producer first.",
            "%nExamples:",
            "  spillway erase --trial step --participant M17 --data-dir trial-data --dry-run",
            "  spillway erase --trial step --participant M17 --data-dir trial-data --out after.backup",
            "  spillway erase --trial step --participant M17 --from march.backup --out march-2.backup"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class EraseCommand implements Callable<Integer> {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--trial", required = true, paramLabel = "ID", description = "Their trial.")
    private String trial;

    @Option(
            names = "--participant",
            required = true,
            paramLabel = "ID",
            description = "Whom to erase. May be repeated.")
    private Set<String> participants;

    @Option(names = "--out", paramLabel = "FILE", description = "The new backup, without them. It must not exist.")
    private @Nullable Path out;

    @Option(names = "--reason", paramLabel = "TEXT", description = "For the audit trail, such as a request's number.")
    private @Nullable String reason;

    @Option(names = "--from", paramLabel = "FILE", description = "Copy this backup without them, and touch no service.")
    private @Nullable Path from;

    @Option(names = "--dry-run", description = "Say what would go, and change nothing.")
    private boolean dryRun;

    @Mixin
    private InstallationOptions installation;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        ErasureRequest request = new ErasureRequest(trial, participants, reason);
        if (from != null && installation.isGiven()) {
            throw new InputException("--from erases from a backup alone; leave out the options that name a service");
        }
        ErasureResult erased = dryRun ? preview(request) : erase(request);
        spillway.print(json ? Json.pretty(erased) : AdminText.of(erased, dryRun));
        if (!dryRun) {
            spillway.note(
                    from != null
                            ? from + " still holds them. Destroy it."
                            : "Earlier backups and exports still hold them"
                                    + (installation.isCluster()
                                            ? ", and so does each processor's data folder until it next starts."
                                            : "."));
        }
        return 0;
    }

    private ErasureResult preview(ErasureRequest request) throws IOException {
        return from != null
                ? new Erasure(BackupFile.open(from), request).preview()
                : installation.onRunningOrExisting(
                        spillway, open -> InPlaceErasure.preview(open, request, spillway::warn));
    }

    private ErasureResult erase(ErasureRequest request) throws IOException {
        Path file = out;
        if (file == null) {
            throw new InputException("give --out, a file for the backup without them, or else --dry-run");
        }
        BackupWriter.checkIsNew(file);
        return from != null
                ? new Erasure(BackupFile.open(from), request)
                        .write(file, spillway.clock().instant())
                : installation.onExisting(
                        spillway,
                        open -> InPlaceErasure.erase(open, request, file, InstallationOptions.LEAVING, spillway::note));
    }
}
