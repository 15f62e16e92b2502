package org.spillway.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.TrialClient;
import org.spillway.trial.input.Limits;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "report",
        description = "Fetch a trial's report from a server.",
        footer = {
            "%nExamples:",
            "  spillway report --trial step --view closed",
            "  spillway report --trial step --out open.html"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ReportCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--trial", paramLabel = "ID", required = true, description = "The trial.")
    private String trial;

    @Option(
            names = "--view",
            paramLabel = "open|closed",
            description = "The closed view shows results by arm. Default: open.")
    private View view = View.OPEN;

    @Option(names = "--no-fresh", description = "Take the latest report at once, even if it lacks the newest events.")
    private boolean stale;

    @Option(
            names = "--as-of",
            paramLabel = "OFFSET",
            description = "Compute the report of an earlier data cut again, from the ledger.")
    private @Nullable Long asOf;

    @Mixin
    private ReportOutput output;

    @Mixin
    private ServerOptions server;

    @Override
    public void run() {
        ReportOutput.Format format = output.format();
        String id = Limits.trialId(trial);
        TrialClient client = server.client(spillway);
        switch (format) {
            case HTML -> output.write(client.board(id, view, !stale, asOf), spillway);
            case JSON ->
                output.write(
                        Json.pretty(Json.read(client.reportJson(id, view, !stale, asOf), JsonNode.class)), spillway);
            case TEXT, CSV -> output.write(Json.read(client.reportJson(id, view, !stale, asOf), view.type()), spillway);
        }
    }
}
