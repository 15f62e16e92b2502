package org.spillway.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "unlock",
        description = "Unlock a trial, which applies the events that came while it was locked.",
        footer = {"%nExample:", "  spillway unlock --trial step --reason \"a site found 12 forms\""})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class UnlockCommand implements Runnable {
    @Option(
            names = "--reason",
            paramLabel = "TEXT",
            required = true,
            description = "Why. The audit trail and both reports show it.")
    private String reason;

    @Mixin
    private TrialOptions options;

    @Override
    public void run() {
        options.print(
                options.client().post("/unlock", "reason", reason),
                status -> "Unlocked trial " + options.trial() + ". Any events that came meanwhile are now applied.");
    }
}
