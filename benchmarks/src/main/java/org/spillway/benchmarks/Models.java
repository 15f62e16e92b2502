package org.spillway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spillway.cli.command.Spillway;
import org.spillway.simulation.population.BarkleySimulation;
import org.spillway.simulation.population.McNealisSimulation;
import org.spillway.simulation.population.Population;

/**
 * The cluster and network models: on their authors' example data, and at the size of the papers' studies and ten times
 * that. SPILLWAY_PEER_DATA names the folder with the examples.
 */
public final class Models {
    private static final String TEN = " --allocations 0.3,0.35,0.4,0.45,0.5,0.55,0.6,0.65,0.7,0.75";
    private static final String NETWORK =
            " --treatment Z --outcome Y --outcome-model Z*share(Z)+abs(X1)*X2 --propensity abs(X1)+abs(X1):X2+";
    private static final String VACCINE =
            "cluster-ipw --units vaccinesim.csv --cluster group --treatment A --outcome Y --propensity X1+X2 --allocations 0.3,0.45,0.6 --quadrature 1";
    private static final int ROUNDS = 50;

    private record Peer(String name, double seconds, String command) {}

    record Cost(double cpu, double wall) {}

    private static final List<Peer> PEERS = List.of(
            new Peer("inferference", 38, VACCINE),
            new Peer("inferference, two-stage", 39, VACCINE + " --participation B --randomization 0.6666666667"),
            new Peer(
                    "clusteredinterference",
                    76,
                    "cluster-policy --units toy_data.csv --cluster Cluster_ID --treatment Treatment --outcome Outcome"
                            + " --propensity Age+Distance --allocations 0.15,0.25 --quadrature 2"),
            new Peer(
                    "McNealis's script",
                    203,
                    "network-dr --units mcnealis_nodes.csv --ties mcnealis_edges.csv --id id --cluster component.id"
                            + NETWORK + "X3 --allocations 0.2,0.5,0.8"));

    private Models() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String examples = System.getenv("SPILLWAY_PEER_DATA");
        if (examples == null) {
            System.out.println("Skipping the authors' examples: set SPILLWAY_PEER_DATA to their folder.");
        } else {
            peers(Path.of(examples));
        }
        Path folder = Files.createDirectories(Path.of(args[0]));
        System.out.printf(
                Locale.ROOT,
                "%n%-26s %10s %9s %6s %8s %8s%n",
                "10 allocations, from files",
                "Units",
                "Clusters",
                "Heap",
                "CPU s",
                "Wall s");
        for (int times : new int[] {1, 10}) {
            int[] sizes = sizes(6400 * times, 122_000 * times);
            atScale(
                    folder,
                    BarkleySimulation.draw(sizes, 1),
                    sizes.length,
                    "cluster-policy --units units.csv --cluster cluster --treatment A --outcome Y --propensity L1+L2");
        }
        for (int clusters : new int[] {2467, 24_670}) {
            atScale(
                    folder,
                    McNealisSimulation.draw(clusters, 1),
                    clusters,
                    "network-dr --units units.csv --ties ties.csv --cluster cluster" + NETWORK + "H");
        }
    }

    /** Skewed, as households are: exponential quantiles from 2 to about 160, topped up to the total. */
    private static int[] sizes(int clusters, int people) {
        int[] sizes = new int[clusters];
        Arrays.setAll(sizes, c -> 2 - (int) (17 * Math.log((c % 6400 + 0.5) / 6400)));
        int lacking = people - Arrays.stream(sizes).sum();
        for (int c = 0; c < lacking; c++) {
            sizes[c % clusters]++;
        }
        return sizes;
    }

    private static void peers(Path folder) throws IOException, InterruptedException {
        System.out.printf(
                Locale.ROOT,
                "%-26s %9s %9s %6s %9s %6s%n",
                "CPU time",
                "Theirs, s",
                "Cold, s",
                "Limit",
                "Warm, ms",
                "Limit");
        for (Peer peer : PEERS) {
            double[] cold = new double[5];
            for (int i = 0; i < cold.length; i++) {
                cold[i] = launch(folder, peer.command(), "").cpu();
            }
            Arrays.sort(cold);
            System.out.printf(
                    Locale.ROOT,
                    "%-26s %9.0f %9.2f %6.2f %9.1f %6.0f%n",
                    peer.name(),
                    peer.seconds(),
                    cold[2],
                    peer.seconds() / 20,
                    warm(folder, peer.command()),
                    1000 * peer.seconds() / 500);
        }
    }

    /** The whole command in this JVM, with the CPU time of all its threads. */
    static double warm(Path folder, String command) {
        String[] words = words(folder, command).toArray(String[]::new);
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long start = 0;
        for (int round = -3 * ROUNDS; round < ROUNDS; round++) {
            start = round == 0 ? system.getProcessCpuTime() : start;
            StringWriter messages = new StringWriter();
            if (Spillway.run(words, new PrintWriter(new StringWriter()), new PrintWriter(messages), Map.of()) != 0) {
                throw new IllegalStateException(messages.toString());
            }
        }
        return (system.getProcessCpuTime() - start) / 1e6 / ROUNDS;
    }

    private static void atScale(Path folder, Population population, int clusters, String command)
            throws IOException, InterruptedException {
        write(folder, population);
        Cost cost = launch(folder, command + TEN, "-Xmx1g");
        System.out.printf(
                Locale.ROOT,
                "%-26s %,10d %,9d %6s %8.1f %8.1f%n",
                command.substring(0, command.indexOf(' ')),
                population.units(),
                clusters,
                "1 GiB",
                cost.cpu(),
                cost.wall());
    }

    static void write(Path folder, Population population) throws IOException {
        try (Writer units = Files.newBufferedWriter(folder.resolve("units.csv"));
                Writer ties = Files.newBufferedWriter(folder.resolve("ties.csv"))) {
            population.writeUnits(units);
            population.writeTies(ties);
        }
    }

    private static List<String> words(Path folder, String command) {
        return Arrays.stream(("fit " + command + " --json").split(" "))
                .map(word -> word.endsWith(".csv") ? folder.resolve(word).toString() : word)
                .toList();
    }

    /** The command through the launcher, as a user runs it, timed by the shell. */
    static Cost launch(Path folder, String command, String options) throws IOException, InterruptedException {
        return launch(folder, command, options, Path.of("/dev/null"));
    }

    static Cost launch(Path folder, String command, String options, Path result)
            throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(List.of(
                "bash",
                "-c",
                "TIMEFORMAT='%U %S %R'; time \"$@\" >\"$RESULT\"",
                "bash",
                System.getProperty("spillway.launcher", "./spillway")));
        line.addAll(words(folder, command));
        ProcessBuilder builder = new ProcessBuilder(line).redirectErrorStream(true);
        builder.environment().put("JAVA_OPTS", options);
        builder.environment().put("RESULT", result.toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(output);
        }
        double[] seconds = Arrays.stream(output.substring(output.lastIndexOf('\n') + 1)
                        .replace(',', '.')
                        .split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Cost(seconds[0] + seconds[1], seconds[2]);
    }
}
