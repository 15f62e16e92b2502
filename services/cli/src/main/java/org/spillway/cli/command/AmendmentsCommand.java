package org.spillway.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "amendments",
        description = "List the amendments of a protocol: when, by whom, and what changed.",
        footer = {"%nExample:", "  spillway amendments --trial step"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class AmendmentsCommand implements Runnable {
    @Option(names = "--csv", description = "Print the list as CSV.")
    private boolean csv;

    @Mixin
    private TrialOptions options;

    @Override
    public void run() {
        options.printList("/amendments", csv, "fresh", true);
    }
}
