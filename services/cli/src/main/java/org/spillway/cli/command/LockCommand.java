package org.spillway.cli.command;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lock",
        description = "Lock a trial, store its final reports, and print the hash of its data.",
        footer = {"%nExample:", "  spillway lock --trial step --reason \"last visit made\" --look"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class LockCommand implements Runnable {
    @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why. Both reports show it.")
    private String reason;

    @Option(
            names = "--cutoff",
            paramLabel = "DATE",
            description = "The final reports have only the facts that had happened by the end of this day.")
    private @Nullable LocalDate cutoff;

    @Option(names = "--look", description = "Take the last look on the locked data, unless it has been taken.")
    private boolean look;

    @Mixin
    private TrialOptions options;

    @Override
    public void run() {
        options.print(
                options.client().post("/lock", "reason", reason, "cutoff", cutoff, "look", look),
                meeting -> "Locked trial " + options.trial() + ". " + MeetingsCommand.held(meeting));
    }
}
