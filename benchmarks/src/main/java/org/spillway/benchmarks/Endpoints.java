package org.spillway.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.simulation.scenario.SimulationWriter;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.PrimaryEffect;

/** Each endpoint's fit beside R's, on the same people in one run. It needs Rscript, with survival, geepack, MASS, sandwich and nlme. Arguments such as coxph choose some. */
public final class Endpoints {
    private static final Path LAUNCHER = Path.of(System.getProperty("spillway.launcher"));
    private static final long SECONDS_EACH = 3;

    private Endpoints() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path file = Files.createDirectories(Path.of(args[0])).resolve("flat.csv");
        List<String> chosen = List.of(args).subList(1, args.length);
        for (Map.Entry<String, OutcomeDistribution> kind : EndpointTrials.KINDS.entrySet()) {
            if (!chosen.isEmpty() && !chosen.contains(kind.getKey())) {
                continue;
            }
            Simulation simulation = written(kind.getValue(), 1000, file);
            String plan = ProtocolWriter.json(simulation.protocol())
                    .replace("sandwich-kc", "sandwich")
                    .replace("\"glm\"", kind.getKey().equals("geeglm") ? "\"gee\"" : "\"glm\"");
            Fold fold = Fold.inMemory(ProtocolReader.read(plan, null));
            simulation.byEgonetwork(fold::apply);
            Snapshot snapshot = fold.snapshot();
            Timings ours = warm(() -> Objects.requireNonNull(PrimaryEffect.of(snapshot)));
            String[] theirs = inR(kind.getKey(), file, 5);
            System.out.printf(
                    Locale.ROOT,
                    "%-6s on 3,000 people, warm: %.2f ms, R %s ms, %.0f times as fast. Estimate %.5f, R %s%n",
                    kind.getKey(),
                    ours.median(),
                    theirs[0],
                    Double.parseDouble(theirs[0]) / ours.median(),
                    Objects.requireNonNull(Objects.requireNonNull(PrimaryEffect.of(snapshot))
                                    .overall())
                            .value(),
                    theirs[1]);
            if (kind.getKey().equals("coxph")) {
                CoxRows rows = CoxRows.read(file);
                double alone = warm(rows::fitBoth).median();
                System.out.printf(
                        Locale.ROOT,
                        "       its two models alone, from shaped rows as in R: %.2f ms, %.0f times as fast. Estimate %.5f%n",
                        alone,
                        Double.parseDouble(theirs[0]) / alone,
                        rows.fitBoth());
            }
        }
        if (chosen.isEmpty() || chosen.contains("nlme")) {
            fromFile(file);
        }
    }

    private static void fromFile(Path file) throws IOException, InterruptedException {
        written(Objects.requireNonNull(EndpointTrials.KINDS.get("nlme")), 3000, file);
        Timings ours = new Timings();
        for (int round = 0; round < 3; round++) {
            long start = System.nanoTime();
            run(
                    LAUNCHER + " analyze " + file
                            + " --ego ego --alter alter --arm arm --outcome outcome --subgroup subgroup --visits v1,v2,v3 --json");
            ours.since(start);
        }
        double theirs = Double.parseDouble(inR("nlme", file, 1)[0]);
        System.out.printf(
                Locale.ROOT,
                "Repeated measures on 3,000 egonetworks, from a file with the JVM's start: %.0f ms, nlme's fit alone %.0f ms, %.1f times as fast%n",
                ours.median(),
                theirs,
                theirs / ours.median());
    }

    private static Timings warm(Supplier<?> fit) {
        Timings timings = new Timings();
        for (int pass = 0; pass < 2; pass++) {
            timings.clear();
            for (long end = System.nanoTime() + SECONDS_EACH * 1_000_000_000; System.nanoTime() < end; ) {
                timings.time(fit);
            }
        }
        return timings;
    }

    private static Simulation written(OutcomeDistribution outcomes, int egonetworks, Path file) throws IOException {
        Simulation simulation = EndpointTrials.of(outcomes, egonetworks);
        try (Writer out = Files.newBufferedWriter(file)) {
            SimulationWriter.flat(simulation, out);
        }
        return simulation;
    }

    /** The median milliseconds, and the overall estimate. */
    private static String[] inR(String kind, Path file, int rounds) throws IOException, InterruptedException {
        return run("Rscript " + LAUNCHER.resolveSibling("benchmarks/endpoints.R") + " " + kind + " " + file + " "
                        + rounds)
                .strip()
                .split(" ");
    }

    private static String run(String command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command.split(" "))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("this failed: " + command);
        }
        return output;
    }
}
