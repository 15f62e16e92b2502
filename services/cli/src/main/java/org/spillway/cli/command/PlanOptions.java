package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.FlatColumns;
import org.spillway.ingest.files.IndicatorColumns;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.AnalysisModel;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Eligibility;
import org.spillway.trial.protocol.Endpoint;
import org.spillway.trial.protocol.Labels;
import org.spillway.trial.protocol.Measure;
import org.spillway.trial.protocol.Population;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import picocli.CommandLine.Option;

/** The options that stand in for a protocol. */
final class PlanOptions {
    @Option(
            names = "--type",
            paramLabel = "KIND",
            description = "The outcome: continuous, binary, count, ordinal or time_to_event. Default: continuous.")
    private Analysis.Type type = Analysis.Type.CONTINUOUS;

    @Option(
            names = "--measure",
            paramLabel = "KIND",
            description = "For a binary outcome: difference, risk_ratio or odds_ratio. Default: difference.")
    private @Nullable Measure measure;

    @Option(
            names = "--population",
            paramLabel = "WHO",
            description = "Whose outcomes: members, indexes or network, which is both. Default: members.")
    private Population population = Population.MEMBERS;

    @Option(names = "--where", paramLabel = "COL=VALUE", split = ",", description = "Only people for whom each holds.")
    private List<String> where = new ArrayList<>();

    @Option(
            names = "--strata",
            paramLabel = "COL",
            split = ",",
            description = "Columns of the index, crossed, to stratify by.")
    private List<String> strata = new ArrayList<>();

    @Option(
            names = "--visits",
            paramLabel = "NAME",
            split = ",",
            description = "Several visits in one model. The effect is their mean, or that at --visit.")
    private List<String> visits = new ArrayList<>();

    @Option(
            names = "--range",
            paramLabel = "LEAST,MOST",
            split = ",",
            description = "Outcomes outside it are left out, and counted.")
    private List<Double> range = new ArrayList<>();

    @Option(
            names = "--missing-subgroup",
            paramLabel = "wait|keep",
            description = "With keep, indexes who lack one count in the overall effect. Default: wait.")
    private Endpoint.MissingSubgroup missingSubgroup = Endpoint.MissingSubgroup.WAIT;

    @Option(
            names = "--event-time",
            paramLabel = "WHEN",
            description = "Either detected, or midpoint between the two tests. Default: detected.")
    private Endpoint.EventTime eventTime = Endpoint.EventTime.DETECTED;

    @Option(
            names = "--planned-events",
            paramLabel = "N",
            description = "How many events a time to an event is planned to have.")
    private @Nullable Long plannedEvents;

    @Option(names = "--label", paramLabel = "TEXT", description = "What readers see in place of the outcome's name.")
    private @Nullable String label;

    @Option(
            names = "--better",
            paramLabel = "higher|lower",
            description = "Which outcomes are good. Without it, higher is assumed.")
    private @Nullable Better better;

    @Option(
            names = "--model",
            paramLabel = "lmm|gee|glm",
            description = "Default: lmm, gee for a difference in risks, and glm for a ratio.")
    private @Nullable AnalysisModel model;

    @Option(
            names = "--se",
            paramLabel = "KIND",
            description =
                    "Standard errors: model, sandwich or sandwich-kc. Default: model for a continuous outcome, and else sandwich-kc.")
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
        Endpoint endpoint = new Endpoint(
                measure == null ? type.measures().get(0) : measure,
                population,
                where.stream().map(Eligibility::parse).toList(),
                List.of(),
                strata,
                visits,
                missingSubgroup,
                range,
                eventTime,
                plannedEvents);
        if (!type.measures().contains(endpoint.measure())) {
            throw new InputException("--measure is " + Spelling.code(endpoint.measure()) + ", but --type "
                    + Spelling.code(type) + " gives "
                    + Spelling.alternatives(
                            type.measures().stream().map(Spelling::code).toList()));
        }
        AnalysisModel fitted = model == null ? type.defaultModel(endpoint.measure()) : model;
        Analysis analysis = new Analysis(
                "primary",
                columns.outcome(),
                columns.visit(),
                type,
                better == null ? Better.HIGHER : better,
                better == null,
                columns.subgroups(),
                List.of(),
                fitted,
                se == null ? type.defaultSe(fitted, endpoint) : se,
                IndicatorColumns.expand(adjustFor, file, columns, notation),
                List.of(),
                new Labels(null, label, Map.of()),
                endpoint);
        Protocol protocol = Protocol.of(
                trial,
                alpha,
                new Design(
                        allocation,
                        planned,
                        plannedIndexes,
                        overlap,
                        Design.DEFAULT.power(),
                        Design.DEFAULT.poweredFor(),
                        null,
                        List.of(),
                        null),
                List.of(analysis));
        try {
            return ProtocolReader.read(ProtocolWriter.json(protocol), trial);
        } catch (InputException e) {
            String cause = e.problems().get(0).cause();
            throw new InputException("--"
                    + cause.replaceFirst("^(planned|subgroup)_(egonetworks|by)", "$1")
                            .replaceFirst("^([a-z]+)_", "$1-")
                            .replace("needs subgroup_by", "needs --subgroup"));
        }
    }
}
