package org.spillway.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.TrialClient;
import org.spillway.ingest.files.SafeZip;
import org.spillway.ingest.files.TrialZip;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "export",
        description =
                "Fetch a trial's data as a folder, on which analyze reproduces its report. The folder shows the arms.",
        footer = {"%nExample:", "  spillway export --trial step --out step-data"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ExportCommand implements Callable<Integer> {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--trial", paramLabel = "ID", required = true, description = "The trial.")
    private String trial;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder, which is made if need be.")
    private Path out;

    @Option(
            names = "--as-of",
            paramLabel = "OFFSET",
            description = "An earlier data cut. Default: all accepted so far.")
    private @Nullable Long asOf;

    @Option(
            names = "--cutoff",
            paramLabel = "DATE",
            description = "Only the facts that had happened by the end of this day, as in 2026-03-01.")
    private @Nullable LocalDate cutoff;

    @Option(names = "--force", description = "Replace the files of an earlier export.")
    private boolean force;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Mixin
    private ServerOptions server;

    record Exported(String trial, long asOf, String folder, List<String> files) {}

    @Override
    public Integer call() throws IOException {
        String id = Limits.trialId(trial);
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw new InputException(out.toString(), 0, "is a file; --out names a folder");
        }
        for (String file : TrialZip.files()) {
            if (!force && Files.exists(out.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        out.resolve(file).toString(),
                        0,
                        "exists. Choose another folder, or use --force to replace it.");
            }
        }
        TrialClient client = server.client(spillway);
        Path staging = Files.createTempDirectory(Files.createDirectories(out), ".export");
        Path zip = staging.resolve("export.zip");
        try {
            long offset = client.export(id, new TrialClient.Cut(asOf, cutoff), zip);
            Exported done = new Exported(id, offset, out.toString(), unpack(zip, staging));
            for (String file : TrialZip.files()) {
                if (done.files.contains(file)) {
                    Files.move(staging.resolve(file), out.resolve(file), StandardCopyOption.REPLACE_EXISTING);
                } else {
                    Files.deleteIfExists(out.resolve(file));
                }
            }
            spillway.print(
                    json
                            ? Json.pretty(done)
                            : "Exported trial " + id + ", as of offset " + done.asOf
                                    + (cutoff == null ? "" : " and up to " + cutoff) + ", to "
                                    + Spelling.printable(done.folder) + ".");
            return 0;
        } finally {
            for (String file : TrialZip.files()) {
                Files.deleteIfExists(staging.resolve(file));
            }
            Files.deleteIfExists(zip);
            Files.delete(staging);
        }
    }

    /** Only the expected names are taken, so no answer can write elsewhere. */
    private static List<String> unpack(Path file, Path folder) throws IOException {
        try (SafeZip zip = SafeZip.open(file)) {
            List<String> names = TrialZip.files().stream()
                    .filter(name -> TrialZip.alwaysHas(name) || zip.names().contains(name))
                    .toList();
            for (String name : names) {
                try (InputStream in = zip.read(name)) {
                    Files.copy(in, folder.resolve(name));
                }
            }
            return names;
        } catch (InputException e) {
            throw new IOException(
                    "nothing was exported, since the server's answer "
                            + e.problems().get(0).cause(),
                    e);
        }
    }
}
