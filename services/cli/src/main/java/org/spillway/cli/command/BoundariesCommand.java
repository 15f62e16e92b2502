package org.spillway.cli.command;

import org.jspecify.annotations.Nullable;
import org.spillway.reporting.compose.BoundariesDocument;
import org.spillway.reporting.sheet.PlanCsv;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.trial.plan.BoundariesRequest;
import org.spillway.trial.plan.BoundariesResult;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "boundaries",
        description = "Find the stopping boundaries of planned looks.",
        footer = {"%nExample:", "  spillway boundaries --looks 0.5,0.75,1 --spending obrien-fleming"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class BoundariesCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Spec
    private CommandSpec spec;

    @Option(names = "--looks", paramLabel = "T,T,...", description = "Rising fractions of the trial, at most 1.")
    @Nullable
    String looks;

    @Option(
            names = "--spending",
            paramLabel = "NAME",
            description = "How alpha is spent: obrien-fleming or pocock. Default: obrien-fleming.")
    @Nullable
    String spending;

    @Option(names = "--alpha", paramLabel = "A", description = "The two-sided error rate. Default: 0.05.")
    @Nullable
    String alpha;

    @Mixin
    private FormatOptions output;

    @Override
    public void run() {
        BoundariesResult result = BoundariesRequest.from(
                        name -> spec.findOption(name).getValue(), "--")
                .answer();
        spillway.print(
                switch (output.format()) {
                    case TEXT -> TextRenderer.of(BoundariesDocument.of(result), TerminalStyle.detect());
                    case JSON -> Json.pretty(result);
                    case CSV -> PlanCsv.of(result);
                });
    }
}
