package org.spillway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.spillway.simulation.population.OhnishiSimulation;
import org.spillway.simulation.population.Population;
import org.spillway.simulation.population.RandomGraph;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit;

/** The degree of interference, through the launcher and in a heap of 1 GiB. It fails if a fit falls short of its target. */
public final class Doi {
    private static final int LEAST_SAMPLES = 400;
    private static final double MOST_SECONDS = 5;
    private static final String SHORT_CHAINS = " --chains 2 --burn-in 50 --sweeps 150";

    private final Path folder;
    private boolean met = true;

    private Doi(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Doi doi = new Doi(Files.createDirectories(Path.of(args[0])));
        heading("Default chains");
        for (int scenario : new int[] {1, 6, 7}) {
            doi.fit(scenario, OhnishiSimulation.UNITS, 10, false, "");
        }
        doi.fit(1, OhnishiSimulation.UNITS, 10, true, "");
        doi.fit(1, 100_000, 10, false, "");
        heading("2 chains of 200 sweeps");
        for (int[] size : new int[][] {{25_000, 10}, {50_000, 10}, {100_000, 10}, {100_000, 20}, {100_000, 40}}) {
            doi.fit(1, size[0], size[1], false, SHORT_CHAINS);
        }
        if (!doi.met) {
            throw new IllegalStateException("Default chains should reach " + LEAST_SAMPLES
                    + " effective samples, and on 1,000 units take under " + MOST_SECONDS + " s.");
        }
    }

    private static void heading(String title) {
        System.out.printf(
                Locale.ROOT,
                "%n%-24s %8s %10s %7s %7s %10s %6s %13s%n",
                title,
                "Units",
                "Ties",
                "CPU s",
                "Wall s",
                "Least ESS",
                "R-hat",
                "CPU us a tie");
    }

    private void fit(int scenario, int units, int degree, boolean probit, String chains)
            throws IOException, InterruptedException {
        Population population = new OhnishiSimulation(scenario, RandomGraph.ERDOS_RENYI, units, degree, 1).population();
        Models.write(folder, population);
        if (probit) {
            dichotomize(folder.resolve("units.csv"));
        }
        Path result = folder.resolve("fit.json");
        Models.Cost cost = Models.launch(
                folder,
                "doi --units units.csv --ties ties.csv --treatment Z --outcome Y --allocations 0.5 --covariates "
                        + OhnishiSimulation.covariates(scenario) + chains,
                "-Xmx1g",
                result);
        ModelFit.Sampling sampling = Objects.requireNonNull(
                Json.read(Files.readString(result), ModelFit.class).sampling());
        double samples = Objects.requireNonNull(sampling.smallestEffectiveSamples());
        met &= !chains.isEmpty()
                || (samples >= LEAST_SAMPLES && (units > OhnishiSimulation.UNITS || cost.wall() < MOST_SECONDS));
        System.out.printf(
                Locale.ROOT,
                "%-24s %,8d %,10d %7.1f %7.1f %,10.0f %6.3f %13.1f%n",
                "Scenario " + scenario + (probit ? ", probit" : ""),
                units,
                population.ties(),
                cost.cpu(),
                cost.wall(),
                samples,
                sampling.largestRHat(),
                1e6 * cost.cpu() / population.ties());
    }

    /** The outcome, which is the last column, becomes whether it is above its mean of about 1.4. */
    private static void dichotomize(Path table) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(table));
        lines.subList(1, lines.size()).replaceAll(line -> {
            int last = line.lastIndexOf(',') + 1;
            return line.substring(0, last) + (Double.parseDouble(line.substring(last)) > 1.4 ? 1 : 0);
        });
        Files.write(table, lines);
    }
}
