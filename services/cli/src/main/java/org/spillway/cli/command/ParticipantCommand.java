package org.spillway.cli.command;

import org.spillway.trial.report.View;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "participant",
        description = "List all that has been said of one participant, with its corrections.",
        footer = {"%nExample:", "  spillway participant M17 --trial step"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ParticipantCommand implements Runnable {
    @Parameters(paramLabel = "PARTICIPANT", description = "Their id.")
    private String participant;

    @Option(
            names = "--view",
            paramLabel = "open|closed",
            description = "The closed view shows their arm. Default: open.")
    private View view = View.OPEN;

    @Option(names = "--csv", description = "Print the list as CSV.")
    private boolean csv;

    @Mixin
    private TrialOptions options;

    @Override
    public void run() {
        options.printList("/statements", csv, "participant", participant, "view", view, "fresh", true);
    }
}
