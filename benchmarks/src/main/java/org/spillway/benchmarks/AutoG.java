package org.spillway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.spillway.simulation.population.Population;
import org.spillway.simulation.population.TchetgenTchetgenSimulation;
import org.spillway.stats.autog.Sweeps;

/**
 * Auto-g-computation: on autognet's example, on large networks, and its sweeps against plainer ones. SPILLWAY_PEER_DATA
 * names the folder with the example. Without it, a network of the same design and size stands in.
 */
public final class AutoG {
    private static final double AUTOGNET_SECONDS = 73;
    private static final String MODEL = " --treatment A --outcome Y --covariates L1,L2,L3 --allocations 0.7 --draws ";
    private static final String SIMULATED = "auto-g --units units.csv --ties ties.csv" + MODEL;

    private AutoG() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        String examples = System.getenv("SPILLWAY_PEER_DATA");
        if (examples == null) {
            System.out.println(
                    "SPILLWAY_PEER_DATA is not set, so a simulated network stands in for autognet's example.");
            write(folder, TchetgenTchetgenSimulation.UNITS, TchetgenTchetgenSimulation.DEGREE);
            example(folder, SIMULATED);
        } else {
            example(Path.of(examples), "auto-g --units autog800_nodes.csv --ties autog800_edges.csv" + MODEL);
        }
        System.out.printf(
                Locale.ROOT,
                "%nFrom files, in a 1 GiB heap%n%9s %9s %6s %8s %8s %15s%n",
                "Units",
                "Ties",
                "Draws",
                "CPU s",
                "Wall s",
                "CPU us a tie");
        atScale(folder, 25_000, 3, 0);
        atScale(folder, 50_000, 3, 0);
        atScale(folder, 100_000, 3, 0, 40);
        atScale(folder, 100_000, 12, 0);
        System.out.printf(
                Locale.ROOT,
                "%nCPU nanoseconds to draw one unit of one chain%n%-48s %9s %9s%n",
                "",
                "3 ties",
                "12 ties");
        Sweeps sparse = new Sweeps(TchetgenTchetgenSimulation.network(10_000, 3, 1));
        Sweeps dense = new Sweeps(TchetgenTchetgenSimulation.network(10_000, 12, 1));
        for (Sweeps.Kernel kernel : Sweeps.Kernel.values()) {
            System.out.printf(
                    Locale.ROOT, "%-48s %9.1f %9.1f%n", kernel.title(), sparse.nanos(kernel), dense.nanos(kernel));
        }
    }

    private static void example(Path folder, String command) throws IOException, InterruptedException {
        double[] cold = new double[3];
        for (int i = 0; i < cold.length; i++) {
            cold[i] = Models.launch(folder, command + 0, "").cpu();
        }
        Arrays.sort(cold);
        System.out.printf(Locale.ROOT, "%-48s %9s %9s%n", "800 units, in seconds", "Taken", "Limit");
        row("No intervals, CPU with the JVM's start", cold[1], AUTOGNET_SECONDS / 20);
        row("No intervals, CPU in a warm JVM", Models.warm(folder, command + 0) / 1000, AUTOGNET_SECONDS / 500);
        for (String estimator : new String[] {"pseudo-likelihood", "coding"}) {
            Models.Cost cost = Models.launch(folder, command + "500 --estimator " + estimator, "");
            row("500 draws, " + estimator + ", CPU", cost.cpu(), 30);
            row("500 draws, " + estimator + ", elapsed", cost.wall(), 30);
        }
    }

    private static void row(String name, double seconds, double limit) {
        System.out.printf(Locale.ROOT, "%-48s %9.3f %9.3f%s%n", name, seconds, limit, seconds > limit ? "  over" : "");
    }

    private static void atScale(Path folder, int units, int degree, int... draws)
            throws IOException, InterruptedException {
        int ties = write(folder, units, degree);
        for (int count : draws) {
            Models.Cost cost = Models.launch(folder, SIMULATED + count, "-Xmx1g");
            System.out.printf(
                    Locale.ROOT,
                    "%,9d %,9d %6d %8.1f %8.1f %15.0f%n",
                    units,
                    ties,
                    count,
                    cost.cpu(),
                    cost.wall(),
                    1e6 * cost.cpu() / ties);
        }
    }

    private static int write(Path folder, int units, int degree) throws IOException {
        Population population =
                TchetgenTchetgenSimulation.draw(TchetgenTchetgenSimulation.network(units, degree, 1), 1);
        Models.write(folder, population);
        return population.ties();
    }
}
