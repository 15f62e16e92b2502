package org.spillway.cli.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.compose.PowerDocument;
import org.spillway.reporting.plot.PowerPlot;
import org.spillway.reporting.sheet.PlanCsv;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.plan.PowerRequest;
import org.spillway.trial.plan.PowerResult;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "power",
        description = "Find the power of a planned trial, or the egonetworks that it needs.",
        footer = {
            "%nExamples:",
            "  spillway power --power 0.9 --effects=0,0,0,0.5 --icc 0.2 --sizes 5",
            "  spillway power --power 0.9 --effects=0,0,0,0.5 --sizes 5 --curve icc --format svg > icc.svg"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class PowerCommand implements Runnable {
    private enum Format {
        TEXT,
        JSON,
        CSV,
        SVG
    }

    @ParentCommand
    private Spillway spillway;

    @Spec
    private CommandSpec spec;

    @Option(names = "--egonetworks", paramLabel = "K", description = "Give the power with this many indexes enrolled.")
    @Nullable
    String egonetworks;

    @Option(
            names = "--power",
            paramLabel = "P",
            description = "Give the egonetworks that this power needs. With --egonetworks, also give the smallest "
                    + "detectable difference.")
    @Nullable
    String power;

    @Option(names = "--effects", paramLabel = "D,D,...", description = "The true spillover in each subgroup.")
    @Nullable
    String effects;

    @Option(names = "--sd", paramLabel = "S", description = "The SD of one member's outcome. Default: 1.")
    @Nullable
    String sd;

    @Option(names = "--icc", paramLabel = "R", description = "The correlation within an egonetwork.")
    @Nullable
    String icc;

    @Option(names = "--sizes", paramLabel = "N,N,...", description = "Members an index, equally likely.")
    @Nullable
    String sizes;

    @Option(
            names = "--shares",
            paramLabel = "S,S,...",
            description = "The subgroups' shares of the indexes, on any scale. Default: equal.")
    @Nullable
    String shares;

    @Option(names = "--allocation", paramLabel = "P", description = "The share of indexes treated. Default: 0.5.")
    @Nullable
    String allocation;

    @Option(names = "--alpha", paramLabel = "A", description = "The error rate. Default: 0.05.")
    @Nullable
    String alpha;

    @Option(names = "--better", paramLabel = "higher|lower", description = "Which effects are good. Default: higher.")
    @Nullable
    String better;

    @Option(names = "--loss", paramLabel = "P", description = "The share of members lost to follow-up. Default: 0.")
    @Nullable
    String loss;

    @Option(names = "--curve", paramLabel = "INPUT", description = "Vary one input: egonetworks, icc or size.")
    @Nullable
    String curve;

    @Option(
            names = "--over",
            paramLabel = "X,X,...",
            description = "The curve's values. Default: a range that suits it.")
    @Nullable
    String over;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, json, csv or, for a curve, svg. Default: text.")
    private @Nullable Format format;

    @Option(names = "--json", description = "The same as --format json.")
    private boolean json;

    @Override
    public void run() {
        if (json && format != null && format != Format.JSON) {
            throw new InputException("--json and --format " + Spelling.of(format) + " disagree; give one");
        }
        // The request reads the options as text, so that the command and the HTTP API refuse the same things.
        PowerRequest request = PowerRequest.from(name -> spec.findOption(name).getValue(), "--");
        if (format == Format.SVG && request.curve() == null) {
            throw new InputException("--format svg draws a curve; add --curve egonetworks, icc or size");
        }
        PowerResult result = request.answer();
        if (format == Format.CSV) {
            result.notes().forEach(spillway::warn);
        }
        spillway.print(
                switch (json ? Format.JSON : Objects.requireNonNullElse(format, Format.TEXT)) {
                    case TEXT -> TextRenderer.of(PowerDocument.of(result), TerminalStyle.detect());
                    case JSON -> Json.pretty(result);
                    case CSV -> PlanCsv.of(result);
                    case SVG -> PowerPlot.svg(result);
                });
    }
}
