package org.spillway.cli.command;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "close-subgroup",
        description = "Close a subgroup to enrolment, so that its indexes are no longer randomized, or reopen it.",
        footer = {"%nExample:", "  spillway close-subgroup old --trial step --reason \"left the best set\""})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class CloseSubgroupCommand implements Runnable {
    @Parameters(paramLabel = "SUBGROUP", description = "Its name, as reports give it.")
    private String subgroup;

    @Option(
            names = "--analysis",
            paramLabel = "NAME",
            description = "Whose subgroup it is. Default: the first that has subgroups.")
    private @Nullable String analysis;

    @Option(names = "--reopen", description = "Open it again.")
    private boolean reopen;

    @Option(
            names = "--reason",
            paramLabel = "TEXT",
            required = true,
            description = "Why. Only the closed report shows it.")
    private String reason;

    @Mixin
    private TrialOptions options;

    @Override
    public void run() {
        options.print(
                options.client()
                        .post(
                                "/subgroup-closures",
                                "subgroup",
                                subgroup,
                                "analysis",
                                analysis,
                                "reason",
                                reason,
                                "reopen",
                                reopen),
                status -> "The subgroup " + Spelling.quote(subgroup) + " is now " + (reopen ? "open" : "closed")
                        + " to enrolment.");
    }
}
