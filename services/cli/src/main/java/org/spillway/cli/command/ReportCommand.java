package org.spillway.cli.command;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.ConductClient;
import org.spillway.cli.client.TrialClient;
import org.spillway.reporting.document.TrialDocument;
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

    @Option(
            names = "--cutoff",
            paramLabel = "DATE",
            description = "Only the facts that had happened by the end of this day, as in 2026-03-01.")
    private @Nullable LocalDate cutoff;

    @Option(
            names = "--meeting",
            paramLabel = "NAME",
            description = "Give a meeting's report as it was issued. That of the lock is named final.")
    private @Nullable String meeting;

    @Mixin
    private ReportOutput output;

    @Mixin
    private ServerOptions server;

    @Override
    public void run() {
        ReportOutput.Format format = output.format();
        String id = Limits.trialId(trial);
        if (look != null && (asOf != null || cutoff != null || view == View.OPEN || format.isFull())) {
            throw new InputException(
                    "--look gives a stored closed report as text, json or csv. For anything else, use --as-of with the look's data cut.");
        }
        TrialClient client = server.client(spillway);
        View asked = requireNonNullElse(view, View.OPEN);
        if (meeting != null) {
            issued(client.conduct(id), meeting, asked, format);
            return;
        }
        TrialClient.Cut cut = new TrialClient.Cut(asOf, cutoff);
        switch (format) {
            case HTML -> output.write(client.board(id, asked, !stale, cut), spillway);
            case JSON ->
                output.write(
                        Json.pretty(Json.read(
                                look == null
                                        ? client.reportJson(id, asked, !stale, cut)
                                        : client.lookReportJson(id, look),
                                JsonNode.class)),
                        spillway);
            case TEXT, CSV, XLSX ->
                output.write(
                        look == null
                                ? client.document(id, asked, !stale, cut, format.isFull())
                                : client.lookDocument(id, look),
                        spillway);
        }
    }

    /** The page and the JSON are the stored bytes. The other formats are drawn from the stored document. */
    private void issued(ConductClient client, String name, View asked, ReportOutput.Format format) {
        if (asOf != null || cutoff != null || look != null) {
            throw new InputException(
                    "--meeting names its own data, so it does not go with --as-of, --cutoff or --look");
        }
        boolean stored = format == ReportOutput.Format.HTML || format == ReportOutput.Format.JSON;
        String text = client.get(
                ConductClient.meeting(name) + "/report", "view", asked, "format", stored ? format : "document");
        if (stored) {
            output.writeExactly(text, spillway);
        } else {
            output.write(Json.read(text, TrialDocument.class), spillway);
        }
    }
}
