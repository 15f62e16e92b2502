package org.spillway.cli.command;

import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.spillway.reporting.compose.OversightDocuments;
import org.spillway.trial.randomize.RandomizationAudit;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "randomizations",
        description = "List and verify the randomizations of a trial. They show the arms.",
        footer = {"%nExample:", "  spillway randomizations --trial step --csv"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RandomizationsCommand implements Callable<Integer> {
    @Option(names = "--csv", description = "Print the list as CSV.")
    private boolean csv;

    @Mixin
    private TrialOptions options;

    @Override
    public Integer call() {
        RandomizationAudit audit = Json.read(options.client().get("/randomizations"), RandomizationAudit.class);
        options.print(audit, OversightDocuments.randomizations(options.trial(), audit), csv);
        if (csv) {
            Stream.concat(audit.problems().stream(), audit.departures().stream())
                    .forEach(options.spillway()::warn);
        }
        return audit.verified() ? 0 : 1;
    }
}
