package org.spillway.cli.command;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.TrialClient;
import org.spillway.reporting.compose.LooksSection;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "looks",
        description = "List a trial's formal looks, or take one. They show results by arm.",
        footer = {"%nExample:", "  spillway looks --trial step --take"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class LooksCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--trial", paramLabel = "ID", required = true, description = "The trial.")
    private String trial;

    @Option(names = "--take", description = "Take a look now. It spends alpha, and cannot be undone.")
    private boolean take;

    @Option(names = "--last", description = "With --take: spend all the alpha left, to end short of the plan.")
    private boolean last;

    @Option(
            names = "--cutoff",
            paramLabel = "DATE",
            description = "With --take: read only the facts that had happened by the end of this day.")
    private @Nullable LocalDate cutoff;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Mixin
    private ServerOptions server;

    @Override
    public void run() {
        if ((last || cutoff != null) && !take) {
            throw new InputException((last ? "--last" : "--cutoff") + " needs --take");
        }
        TrialClient client = server.client(spillway);
        if (take) {
            client.takeLook(trial, last, cutoff);
        }
        TrialClient.LookList looks = client.looks(trial);
        spillway.print(
                json
                        ? Json.pretty(looks)
                        : TextRenderer.of(LooksSection.document(trial, looks.items()), TerminalStyle.detect()));
    }
}
