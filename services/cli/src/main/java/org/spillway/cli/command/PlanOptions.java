package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.FlatColumns;
import org.spillway.ingest.files.IndicatorColumns;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.stats.egonet.Model;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Labels;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import picocli.CommandLine.Option;

/** The options that stand in for a protocol. */
final class PlanOptions {
    @Option(
            names = "--type",
            paramLabel = "continuous|binary",
            description = "The kind of outcome. Default: continuous.")
    private Analysis.Type type = Analysis.Type.CONTINUOUS;

    @Option(
            names = "--better",
            paramLabel = "higher|lower",
            description = "Which outcomes are good. Without it, higher is assumed.")
    private @Nullable Better better;

    @Option(names = "--model", paramLabel = "lmm|gee", description = "Default: lmm, or gee for a binary outcome.")
    private @Nullable Model model;

    @Option(
            names = "--se",
            paramLabel = "KIND",
            description =
                    "Standard errors: model, sandwich or sandwich-kc. Default: model, or sandwich-kc for a binary outcome.")
    private @Nullable StandardError se;

    @Option(
            names = "--adjust-for",
            paramLabel = "COL",
            split = ",",
            description = "Covariates measured before randomization. A column of text becomes indicators.")
    private List<String> adjustFor = new ArrayList<>();

    @Option(
            names = "--planned",
            paramLabel = "N",
            description = "How many egonetworks are planned to have an outcome. Default: 400.")
    private long planned = Design.DEFAULT.plannedEgonetworks();

    @Option(names = "--planned-indexes", paramLabel = "N", description = "How many indexes are to be enrolled.")
    private @Nullable Long plannedIndexes;

    @Option(
            names = "--allocation",
            paramLabel = "P",
            description = "The chance that an index is treated. Default: 0.5.")
    private double allocation = Design.DEFAULT.allocation();

    @Option(names = "--alpha", paramLabel = "A", description = "The error rate. Default: 0.05.")
    private double alpha = Protocol.DEFAULT_ALPHA;

    @Option(
            names = "--overlap",
            paramLabel = "exclude|first",
            description = "Leave out a member whom several indexes name, or keep their first row. Default: exclude.")
    private Design.Overlap overlap = Design.DEFAULT.overlap();

    /** Written out and read back, so that options are held to the same rules as a protocol file. */
    Protocol protocol(String trial, Path file, FlatColumns columns, ValueNotation notation) {
        Analysis analysis = new Analysis(
                "primary",
                columns.outcome(),
                columns.visit(),
                type,
                better == null ? Better.HIGHER : better,
                better == null,
                columns.subgroups(),
                List.of(),
                model == null ? type.defaultModel() : model,
                se == null ? type.defaultSe() : se,
                IndicatorColumns.expand(adjustFor, file, columns, notation),
                List.of(),
                Labels.NONE);
        Protocol protocol = Protocol.of(
                trial,
                alpha,
                new Design(
                        allocation,
                        planned,
                        plannedIndexes,
                        overlap,
                        Design.DEFAULT.power(),
                        Design.DEFAULT.poweredFor()),
                List.of(analysis));
        try {
            return ProtocolReader.read(ProtocolWriter.json(protocol), trial);
        } catch (InputException e) {
            String cause = e.problems().get(0).cause();
            throw new InputException("--"
                    + cause.replaceFirst("^planned_indexes", "planned-indexes")
                            .replaceFirst("^(planned|subgroup)_[a-z]+", "$1")
                            .replaceFirst("^adjust_for", "adjust-for"));
        }
    }
}
