package org.spillway.cli.command;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.TrialClient;
import org.spillway.trial.input.InputException;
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
    private @Nullable View view;

    @Option(names = "--no-fresh", description = "Take the latest report at once, even if it lacks the newest events.")
    private boolean stale;

    @Option(
            names = "--as-of",
            paramLabel = "OFFSET",
            description = "Compute the report of an earlier data cut again, from the ledger.")
    private @Nullable Long asOf;

    @Option(
            names = "--look",
            paramLabel = "NUMBER",
            description = "Give the closed report that a look was taken on, as it was stored.")
    private @Nullable Integer look;

    @Mixin
    private ReportOutput output;

    @Mixin
    private ServerOptions server;

    @Override
    public void run() {
        ReportOutput.Format format = output.format();
        String id = Limits.trialId(trial);
        if (look != null && (asOf != null || view == View.OPEN || format.isFull())) {
            throw new InputException(
                    "--look gives a stored closed report as text, json or csv. For anything else, use --as-of with the look's data cut.");
        }
        TrialClient client = server.client(spillway);
        View asked = requireNonNullElse(view, View.OPEN);
        switch (format) {
            case HTML -> output.write(client.board(id, asked, !stale, asOf), spillway);
            case JSON ->
                output.write(
                        Json.pretty(Json.read(
                                look == null
                                        ? client.reportJson(id, asked, !stale, asOf)
                                        : client.lookReportJson(id, look),
                                JsonNode.class)),
                        spillway);
            case TEXT, CSV, XLSX ->
                output.write(
                        look == null
                                ? client.document(id, asked, !stale, asOf, format.isFull())
                                : client.lookDocument(id, look),
                        spillway);
        }
    }
}
