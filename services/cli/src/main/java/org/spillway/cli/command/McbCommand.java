package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.EstimateTable;
import org.spillway.ingest.files.ReadContext;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.reporting.compose.ComparisonBlocks;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "mcb",
        description = "Compare subgroups with the best, from a table of independent estimates.",
        footer = {"%nExample:", "  spillway mcb estimates.csv --df 215 --better lower"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class McbCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Parameters(paramLabel = "FILE", description = "A table with the columns subgroup, estimate and se.")
    private Path file;

    @Option(
            names = "--df",
            paramLabel = "N",
            converter = Converters.Degrees.class,
            description = "The standard errors' degrees of freedom. Default: infinite.")
    private double df = Double.POSITIVE_INFINITY;

    @Option(names = "--better", paramLabel = "higher|lower", description = "Which effects are good. Default: higher.")
    private Better better = Better.HIGHER;

    @Option(names = "--alpha", paramLabel = "A", description = "The error rate. Default: 0.05.")
    private double alpha = Protocol.DEFAULT_ALPHA;

    @Option(names = "--decimal", paramLabel = "point|comma", description = NotationOptions.DECIMAL)
    private ValueNotation.@Nullable DecimalMark decimal;

    @Option(names = "--sheet", paramLabel = "NAME", description = NotationOptions.SHEET)
    private @Nullable String sheet;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        if (df < 1) {
            throw new InputException("--df is " + df + "; expected 1 or more");
        }
        if (alpha < 1e-6 || alpha > 0.5) {
            throw new InputException("--alpha is " + alpha + "; expected a number from 0.000001 to 0.5");
        }
        EstimateTable table = EstimateTable.read(
                file,
                new ReadContext(
                        new ValueNotation(null, List.of(), decimal, null, sheet),
                        spillway.clock().instant(),
                        spillway::warn));
        Comparisons comparisons = Comparisons.of(table.names(), table.estimates(df), alpha, better);
        spillway.print(
                json
                        ? Json.pretty(comparisons)
                        : TextRenderer.of(
                                ComparisonBlocks.document(comparisons, df, alpha, better), TerminalStyle.detect()));
    }
}
