package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.StudyFiles;
import org.spillway.ingest.files.TieFile;
import org.spillway.reporting.compose.ModelSections;
import org.spillway.reporting.plot.EffectPlot;
import org.spillway.reporting.sheet.ModelCsv;
import org.spillway.reporting.text.ProgressBar;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.model.Study;
import org.spillway.trial.model.TreatmentType;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = "Fit a cluster or network model to files.",
        sortOptions = false,
        footer = {
            "%nExample:",
            "  spillway simulate --design barkley --out study",
            "  spillway fit cluster-policy --units study/units.csv --cluster cluster --treatment A \\",
            "      --outcome Y --propensity 'L1 + L2' --allocations 0.4,0.5,0.6"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class FitCommand implements Runnable {
    private static final int MOST_THREADS = 1024;

    /** Options that may stay on the line while someone tries one method after another. */
    private static final Set<String> HARMLESS = Set.of("propensity", "outcome_model", "quadrature");

    enum Format {
        TEXT,
        JSON,
        CSV,
        SVG
    }

    @ParentCommand
    private Spillway spillway;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "METHOD",
            description =
                    "cluster-ipw, cluster-policy, network-ipw, network-regression, network-dr, network-wls, auto-g or doi.")
    private String method;

    @Option(names = "--units", paramLabel = "FILE", required = true, description = "A table with a row a unit.")
    private Path units;

    @Option(
            names = "--ties",
            paramLabel = "FILE",
            description = "A table with a row a tie: from and to, or else its first two columns.")
    private @Nullable Path ties;

    @Option(
            names = "--tie-columns",
            split = ",",
            paramLabel = "COL",
            description =
                    "The column of one end of each tie, and then those of the others. Default: told from the file.")
    private List<String> tieColumns = new ArrayList<>();

    @Option(
            names = "--tie-value",
            paramLabel = "COL",
            description = "The column in which 0 means that a pair has no tie.")
    private @Nullable String tieValue;

    @Option(names = "--id", paramLabel = "COL", description = "The units' ids. Default with ties or an assignment: id.")
    private @Nullable String id;

    @Option(
            names = "--assignment",
            paramLabel = "FILE",
            description = "For doi: also give effects under this assignment, a table of ids and treatments.")
    private @Nullable Path assignment;

    @Mixin
    ModelOptions model;

    @Mixin
    DoiOptions doi;

    @Mixin
    private NotationOptions notation;

    @Option(names = "--threads", paramLabel = "N", description = "They change no result. Default: one a processor.")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--format", paramLabel = "FORMAT", description = "text, json, csv or svg. Default: text.")
    private @Nullable Format format;

    @Option(names = "--json", description = "The same as --format json.")
    private boolean json;

    @Override
    public void run() {
        if (json && format != null && format != Format.JSON) {
            throw new InputException("--json and --format " + Spelling.of(format) + " disagree; give one");
        }
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InputException("--threads is " + threads + "; expected a whole number from 1 to " + MOST_THREADS);
        }
        ModelRequest request = ModelRequest.from(method, this::option, "--");
        checkUnused(request);
        if (ties == null && (tieValue != null || !tieColumns.isEmpty())) {
            throw new InputException("--tie-columns and --tie-value need --ties");
        }
        TieFile tiesRead = request.readsTies() && ties != null ? new TieFile(ties, tieColumns, tieValue) : null;
        String ids = id == null && (tiesRead != null || assignment != null) ? "id" : id;
        Study study = StudyFiles.read(units, ids, tiesRead, assignment, request, notation.notation(), spillway::warn);
        ModelFit fit;
        try (ProgressBar bar =
                new ProgressBar(spec.commandLine().getErr(), TerminalStyle.isTerminal(), System::nanoTime)) {
            fit = request.fit(study, threads, bar);
        }
        if (format == Format.CSV || format == Format.SVG) {
            fit.diagnostics().warnings().forEach(spillway::warn);
        }
        spillway.print(
                switch (json ? Format.JSON : Objects.requireNonNullElse(format, Format.TEXT)) {
                    case TEXT -> TextRenderer.of(ModelSections.document(fit), TerminalStyle.detect());
                    case JSON -> Json.pretty(fit);
                    case CSV -> ModelCsv.of(fit);
                    case SVG -> EffectPlot.svg(fit);
                });
    }

    private @Nullable String option(String name) {
        Object value = spec.findOption(name.replace('_', '-')).getValue();
        return value == null ? null : value.toString();
    }

    private void checkUnused(ModelRequest request) {
        if (request.needsTies() && ties == null) {
            throw new InputException("--ties is missing; " + request.method() + " needs a table of who is tied to whom"
                    + (request.readsAssignment() ? ", or --cluster" : ""));
        }
        if (assignment != null && !request.readsAssignment()) {
            throw new InputException(request.method() + " does not use --assignment; leave it out, or choose doi");
        }
        if (notation.notation().treated() != null && request.treatmentType() != TreatmentType.BINARY) {
            throw new InputException("--treated is for a binary treatment; leave it out");
        }
        if (!request.readsTies() && ties != null) {
            spillway.warn(request.method() + " does not use --ties.");
        }
        ModelRequest.methods().stream()
                .flatMap(other -> ModelRequest.options(other).stream())
                .filter(name ->
                        option(name) != null && !ModelRequest.options(method).contains(name))
                .distinct()
                .forEach(name -> {
                    String unused = request.method() + " does not use --" + name.replace('_', '-');
                    if (!HARMLESS.contains(name)) {
                        throw new InputException(unused + "; leave it out, or choose another method");
                    }
                    spillway.warn(unused + ".");
                });
    }
}
