package org.spillway.cli.command;

import org.spillway.cli.client.TrialClient;
import org.spillway.reporting.compose.AlertSections;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "alerts",
        description = "List a trial's alerts.",
        footer = {"%nExample:", "  spillway alerts --trial step --view closed"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class AlertsCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--trial", paramLabel = "ID", required = true, description = "The trial.")
    private String trial;

    @Option(
            names = "--view",
            paramLabel = "open|closed",
            description = "The closed view adds the alerts on results. Default: open.")
    private View view = View.OPEN;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Mixin
    private ServerOptions server;

    @Override
    public void run() {
        TrialClient.AlertList alerts = server.client(spillway).alerts(trial, view);
        spillway.print(
                json
                        ? Json.pretty(alerts)
                        : TextRenderer.of(AlertSections.document(trial, alerts.items()), TerminalStyle.detect()));
    }
}
