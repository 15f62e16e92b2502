package org.spillway.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.spillway.simulation.population.BarkleySimulation;
import org.spillway.simulation.population.McNealisSimulation;
import org.spillway.simulation.population.OhnishiSimulation;
import org.spillway.simulation.population.Population;
import org.spillway.simulation.population.RandomGraph;
import org.spillway.simulation.population.TchetgenTchetgenSimulation;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Option;

/** The part of {@code simulate} that writes a paper's clusters or networks, for {@code fit}. */
final class PaperSimulationOptions {
    private static final int MOST_CLUSTERS = 100_000;
    private static final int MOST_UNITS = 1_000_000;
    private static final int MOST_TIE_ENDS = 20_000_000;
    private static final Set<String> OPTIONS = Set.of("--design", "--seed", "--out", "--force", "--json");

    enum Paper {
        BARKLEY,
        MCNEALIS,
        TCHETGEN,
        OHNISHI
    }

    /** A paper's design at the size asked for, with the options that it reads and the fit that has the right models. */
    private record Design(Set<String> options, int clusters, boolean tied, LongFunction<Population> draw, String fit) {}

    /** What was written, and the options with which {@code fit} has the right models. */
    record Written(String design, long seed, String out, int clusters, int units, int ties, String fit) {
        String text() {
            return "Wrote " + NumberFormats.count(units, "unit")
                    + (clusters == 1 ? "" : " in " + NumberFormats.count(clusters, "cluster"))
                    + (ties == 0 ? "" : ", with " + NumberFormats.count(ties, "tie") + ",") + " to "
                    + Spelling.printable(out)
                    + ", from seed " + seed + ". In that folder, fit the right models with:\n  spillway fit " + fit;
        }
    }

    @Option(
            names = "--design",
            paramLabel = "barkley|mcnealis|tchetgen|ohnishi",
            description = "Write a paper's clusters or networks for fit, as units.csv and ties.csv.")
    private @Nullable Paper paper;

    @Option(names = "--clusters", paramLabel = "M", description = "With --design, how many. Default: as in the paper.")
    private @Nullable Integer clusters;

    @Option(
            names = "--units",
            paramLabel = "N",
            description = "With --design, the size of one network. Default: as in the paper.")
    private @Nullable Integer units;

    @Option(names = "--degree", paramLabel = "D", description = "With --design, a unit's mean number of ties.")
    private @Nullable Integer degree;

    @Option(names = "--scenario", paramLabel = "1..7", description = "With --design ohnishi, which. Default: 1.")
    private @Nullable Integer scenario;

    @Option(
            names = "--graph",
            paramLabel = "KIND",
            description = "With --design ohnishi: erdos-renyi or barabasi-albert. Default: erdos-renyi.")
    private @Nullable String graph;

    boolean chosen() {
        if (paper == null && (scenario != null || graph != null)) {
            throw new InputException((scenario != null ? "--scenario" : "--graph") + " needs --design ohnishi");
        }
        if (paper == null && (clusters != null || units != null || degree != null)) {
            throw new InputException((clusters != null ? "--clusters" : units != null ? "--units" : "--degree")
                    + " needs --design. For an egocentric trial, use --egonetworks.");
        }
        return paper != null;
    }

    /** Every refusal comes before anything is written. */
    Written write(Path folder, long seed, boolean force, List<String> given) throws IOException {
        String name = Spelling.of(requireNonNull(paper));
        Design design = switch (paper) {
            case BARKLEY -> barkley();
            case MCNEALIS -> mcNealis();
            case TCHETGEN -> tchetgen();
            case OHNISHI -> ohnishi();
        };
        for (String option : given) {
            if (!OPTIONS.contains(option) && !design.options().contains(option)) {
                throw new InputException(option + " cannot go with --design " + name + ", which takes "
                        + String.join(", ", new TreeSet<>(design.options())));
            }
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("--out: " + folder + " is a file; expected a folder");
        }
        Path table = folder.resolve("units.csv");
        Path ties = folder.resolve("ties.csv");
        for (Path file : design.tied() ? List.of(table, ties) : List.of(table)) {
            if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        "--out: " + file + " exists. Choose another place, or add --force to replace it.");
            }
        }
        Population population = design.draw().apply(seed);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try (Writer out = Files.newBufferedWriter(table)) {
            population.writeUnits(out);
        }
        if (design.tied()) {
            try (Writer out = Files.newBufferedWriter(ties)) {
                population.writeTies(out);
            }
        }
        return new Written(
                name, seed, folder.toString(), design.clusters(), population.units(), population.ties(), design.fit());
    }

    private Design barkley() {
        int count = whole("--clusters", clusters, BarkleySimulation.CLUSTERS, 1, MOST_CLUSTERS);
        return new Design(
                Set.of("--clusters"),
                count,
                false,
                seed -> BarkleySimulation.draw(count, seed),
                "cluster-policy --units units.csv --cluster cluster --treatment A --outcome Y --propensity '"
                        + BarkleySimulation.PROPENSITY + "' --allocations 0.4,0.5,0.55");
    }

    private Design mcNealis() {
        int count = whole("--clusters", clusters, McNealisSimulation.CLUSTERS, 1, MOST_CLUSTERS);
        return new Design(
                Set.of("--clusters"),
                count,
                true,
                seed -> McNealisSimulation.draw(count, seed),
                "network-dr --units units.csv --ties ties.csv --cluster cluster --treatment Z --outcome Y --propensity '"
                        + McNealisSimulation.PROPENSITY + "' --outcome-model '" + McNealisSimulation.OUTCOME_MODEL
                        + "' --allocations 0.2,0.5,0.8");
    }

    private Design tchetgen() {
        int size = whole("--units", units, TchetgenTchetgenSimulation.UNITS, 50, MOST_UNITS);
        int ties = whole("--degree", degree, TchetgenTchetgenSimulation.DEGREE, 2, 30);
        return new Design(
                Set.of("--units", "--degree"),
                1,
                true,
                seed -> TchetgenTchetgenSimulation.draw(TchetgenTchetgenSimulation.network(size, ties, seed), seed),
                "auto-g --units units.csv --ties ties.csv --treatment A --outcome Y --covariates L1,L2,L3 --allocations 0.7");
    }

    private Design ohnishi() {
        int which = whole("--scenario", scenario, 1, 1, OhnishiSimulation.SCENARIOS);
        RandomGraph kind =
                graph == null ? RandomGraph.ERDOS_RENYI : Spelling.choice("--graph", graph, RandomGraph.class);
        int size = whole("--units", units, OhnishiSimulation.UNITS, 50, MOST_UNITS);
        int ties = whole("--degree", degree, kind.usualDegree(), 2, Math.min(size / 2, MOST_TIE_ENDS / size));
        if (kind == RandomGraph.BARABASI_ALBERT && ties % 2 != 0) {
            throw new InputException(
                    "--degree is " + ties + "; expected an even number, since each new unit makes half as many ties");
        }
        return new Design(
                Set.of("--scenario", "--graph", "--units", "--degree"),
                1,
                true,
                seed -> new OhnishiSimulation(which, kind, size, ties, seed).population(),
                "doi --units units.csv --ties ties.csv --treatment Z --outcome Y --covariates "
                        + OhnishiSimulation.covariates(which) + " --features '" + OhnishiSimulation.FEATURES
                        + "' --randomization 0.5 --allocations 0.5");
    }

    private static int whole(String option, @Nullable Integer given, int otherwise, int least, int most) {
        int value = Objects.requireNonNullElse(given, otherwise);
        if (value < least || value > most) {
            throw new InputException(
                    option + " is " + value + "; expected a whole number from " + least + " to " + most);
        }
        return value;
    }
}
