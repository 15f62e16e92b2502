package org.spillway.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.ProtocolFile;
import org.spillway.ingest.files.ReadContext;
import org.spillway.ingest.files.TrialFolder;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.reporting.compose.OversightDocuments;
import org.spillway.trial.conduct.DueVisits;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "visits",
        description = "List who is due or overdue for a visit, from a server or a trial folder. It shows no arm.",
        footer = {
            "%nExamples:",
            "  spillway visits --trial step --site north --csv",
            "  spillway visits my-trial/ --on 2026-03-01"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class VisitsCommand implements Runnable {
    @Parameters(paramLabel = "DIR", arity = "0..1", description = "A trial folder, in place of a server.")
    private @Nullable Path folder;

    @Option(names = "--on", paramLabel = "DATE", description = "The day that the list is for. Default: today.")
    private @Nullable LocalDate on;

    @Option(names = "--site", paramLabel = "NAME", description = "Only this site.")
    private @Nullable String site;

    @Option(
            names = "--ahead",
            paramLabel = "DAYS",
            description = "List the windows that open within so many days. Default: 14.")
    private int ahead = DueVisits.USUAL_DAYS_AHEAD;

    @Option(names = "--csv", description = "Print the list as CSV.")
    private boolean csv;

    @Mixin
    private TrialOptions options;

    @Override
    public void run() {
        if (ahead < 0 || ahead > 99_999) {
            throw new InputException("--ahead is " + ahead + "; expected a number of days from 0 to 99999");
        }
        if (folder == null) {
            options.printList("/visits", csv, "fresh", true, "on", on, "site", site, "ahead", ahead);
            return;
        }
        if (options.namesTrial() || !Files.isDirectory(folder)) {
            throw new InputException(
                    folder.toString(),
                    0,
                    options.namesTrial()
                            ? "is read in place of a server, so leave out --trial"
                            : "is not a trial folder");
        }
        Spillway spillway = options.spillway();
        TrialFolder files = new TrialFolder(folder);
        Protocol protocol = ProtocolFile.read(files.protocolFile(), null, spillway::warn);
        Instant now = spillway.clock().instant();
        FoldSink fold = new FoldSink(protocol);
        files.read(protocol, new ReadContext(ValueNotation.PLAIN, now, spillway::warn), fold);
        DueVisits due = DueVisits.of(
                protocol, fold.rows(), on == null ? LocalDate.ofInstant(now, protocol.timezone()) : on, site, ahead);
        options.print(due, OversightDocuments.visits(protocol.trial(), due), csv);
    }
}
