package org.spillway.services.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.services.text.Numbers;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.population.Barkley;
import org.spillway.trial.population.McNealis;
import org.spillway.trial.population.Population;
import picocli.CommandLine.Option;

/** The part of {@code simulate} that writes a paper's clusters or networks, for {@code fit}. */
final class PaperDesigns {
    private static final int MOST_CLUSTERS = 100_000;
    private static final Set<String> OPTIONS = Set.of("--design", "--clusters", "--seed", "--out", "--force", "--json");

    enum Paper {
        BARKLEY,
        MCNEALIS
    }

    /** What was written, and the options with which {@code fit} has the right models. */
    record Written(String design, long seed, String out, int clusters, int units, int ties, String fit) {
        String text() {
            return "Wrote " + Numbers.count(units, "unit") + " in " + Numbers.count(clusters, "cluster")
                    + (ties == 0 ? "" : ", with " + Numbers.count(ties, "tie") + ",") + " to " + Spelling.printable(out)
                    + ", from seed " + seed + ". In that folder, fit the right models with:\n  spillway fit " + fit;
        }
    }

    @Option(
            names = "--design",
            paramLabel = "barkley|mcnealis",
            description = "Write a paper's clusters or networks for fit, as units.csv and ties.csv.")
    private @Nullable Paper paper;

    @Option(names = "--clusters", paramLabel = "M", description = "With --design, how many. Default: as in the paper.")
    private @Nullable Integer clusters;

    boolean chosen() {
        if (paper == null && clusters != null) {
            throw new InputException("--clusters needs --design. For an egocentric trial, use --egonetworks.");
        }
        return paper != null;
    }

    /** Every refusal comes before anything is written. */
    Written write(Path folder, long seed, boolean force, List<String> given) throws IOException {
        for (String option : given) {
            if (!OPTIONS.contains(option)) {
                throw new InputException(option + " is for an egocentric trial, and cannot go with --design");
            }
        }
        boolean networks = paper == Paper.MCNEALIS;
        int count = Objects.requireNonNullElse(clusters, networks ? McNealis.CLUSTERS : Barkley.CLUSTERS);
        if (count < 1 || count > MOST_CLUSTERS) {
            throw new InputException("--clusters is " + count + "; expected a whole number from 1 to " + MOST_CLUSTERS);
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("--out: " + folder + " is a file; expected a folder");
        }
        Path units = folder.resolve("units.csv");
        Path ties = folder.resolve("ties.csv");
        for (Path file : networks ? List.of(units, ties) : List.of(units)) {
            if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        "--out: " + file + " exists. Choose another place, or add --force to replace it.");
            }
        }
        Population population = networks ? McNealis.draw(count, seed) : Barkley.draw(count, seed);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try (Writer out = Files.newBufferedWriter(units)) {
            population.writeUnits(out);
        }
        if (networks) {
            try (Writer out = Files.newBufferedWriter(ties)) {
                population.writeTies(out);
            }
        }
        String fit = networks
                ? "network-dr --units units.csv --ties ties.csv --cluster cluster --treatment Z --outcome Y --propensity '"
                        + McNealis.PROPENSITY + "' --outcome-model '" + McNealis.OUTCOME_MODEL
                        + "' --allocations 0.2,0.5,0.8"
                : "cluster-policy --units units.csv --cluster cluster --treatment A --outcome Y --propensity '"
                        + Barkley.PROPENSITY + "' --allocations 0.4,0.5,0.55";
        return new Written(
                Spelling.of(requireNonNull(paper)),
                seed,
                folder.toString(),
                count,
                population.units(),
                population.ties(),
                fit);
    }
}
