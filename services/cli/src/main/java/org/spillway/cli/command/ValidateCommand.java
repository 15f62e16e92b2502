package org.spillway.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.simulation.study.StudyRunner;
import org.spillway.simulation.validate.Qualification;
import org.spillway.simulation.validate.QualificationText;
import org.spillway.simulation.validate.Validation;
import org.spillway.simulation.validate.ValidationChecks;
import org.spillway.simulation.validate.ValidationProgress;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "validate",
        description = "Rerun the reference cases and simulation studies, and print a qualification report.",
        footer = {
            "%nA full run takes some minutes. The exit status is 1 if anything fails.",
            "%nExamples:",
            "  spillway validate --out qualification.md",
            "  spillway validate --only 'case-*' --only 'watch-rare-*'"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ValidateCommand implements Callable<Integer> {
    private static final int MOST_TRIALS = 1_000_000;
    private static final int MOST_THREADS = 1024;

    private record Listing(List<ValidationChecks.Listed> checks) {}

    @ParentCommand
    private Spillway spillway;

    @Spec
    private CommandSpec command;

    @Option(names = "--list", description = "List the checks, and run none.")
    private boolean list;

    @Option(
            names = "--only",
            paramLabel = "PATTERN",
            split = ",",
            description = "Run only the checks with such a name. A * is any text. May be repeated.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Simulated trials a study. Default: 2000, the fewest that qualify.")
    private int trials = Qualification.TRIALS;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The results do not depend on it. Default: one a processor.")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--out", paramLabel = "FILE", description = "Also write the report there, as Markdown.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace that file if it exists.")
    private boolean force;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        checkRange("--trials", trials, 2, MOST_TRIALS);
        checkRange("--threads", threads, 1, MOST_THREADS);
        if (out != null) {
            checkWritable(out);
        }
        Validation validation = new Validation(ValidationChecks.all(), only, new StudyRunner(trials, seed, threads));
        if (list) {
            ValidationChecks chosen = validation.chosen();
            spillway.print(
                    json
                            ? Json.pretty(new Listing(chosen.listed()))
                            : QualificationText.list(chosen, TerminalStyle.detect()));
            return 0;
        }
        Qualification report = validation.run(
                new Spillway.Version().getVersion()[0],
                (args, output, errors) -> Spillway.run(args, output, errors, Map.of()),
                new ValidationProgress(command.commandLine().getErr(), TerminalStyle.isTerminal(), System::nanoTime));
        spillway.print(json ? Json.pretty(report) : QualificationText.screen(report, TerminalStyle.detect()));
        if (out != null) {
            try {
                Files.writeString(out, QualificationText.markdown(report));
            } catch (IOException e) {
                throw new IOException("--out: cannot write " + out + ": " + e.getMessage(), e);
            }
        }
        return report.passed() ? 0 : 1;
    }

    private static void checkRange(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(
                    option + " is " + value + "; expected " + least + " to " + NumberFormats.count(most));
        }
    }

    /** A refusal should come before the minutes of work, not after them. */
    private void checkWritable(Path file) {
        if (list) {
            throw new InputException("--list makes no report for --out to write; give one of them");
        }
        if (Files.isDirectory(file)) {
            throw new InputException("--out: " + file + " is a folder; expected the name of a file");
        }
        boolean exists = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        if (exists && !force) {
            throw new InputException("--out: " + file + " exists. Choose another place, or add --force to replace it.");
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder) || !Files.isWritable(exists ? file : folder)) {
            throw new InputException(
                    "--out: cannot write " + file + ": its folder is missing, or writing is not allowed");
        }
    }
}
