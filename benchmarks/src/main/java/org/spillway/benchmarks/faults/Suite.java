package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The suite's options, and one campaign for each mode. */
@Command(
        name = "benchmarks/run Faults",
        description = "Breaks a running Spillway, and checks that nothing is lost or doubled.",
        sortOptions = false)
public final class Suite implements Callable<Integer> {
    @Option(names = "--seed", description = "Of the faults and the events. Default: 1.")
    private long seed = 1;

    @Option(names = "--mode", split = ",", description = "${COMPLETION-CANDIDATES}. Default: both.")
    private List<Mode> modes = List.of(Mode.values());

    @Option(names = "--faults", paramLabel = "N", description = "In each mode. Default: 50.")
    private int faults = 50;

    @Option(names = "--minutes", paramLabel = "N", description = "Begin no fault after so long in a mode, and audit.")
    private int minutes = Integer.MAX_VALUE;

    @Option(names = "--only", split = ",", paramLabel = "KIND", description = "${COMPLETION-CANDIDATES}. Default: all.")
    private List<Fault> only = List.of(Fault.values());

    @Option(names = "--short", description = "Nine kinds of fault once each, over the two modes.")
    private boolean brief;

    @Option(
            names = "--launcher",
            description = "Start Spillway as a user does, and not in a small JVM. For timing restarts.")
    private boolean launcher;

    @Option(
            names = "--no-mount",
            description = "Limit the size of files in place of filling a disk, and leave out power cuts.")
    private boolean noMount;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    private boolean help;

    @Spec
    private @Nullable CommandSpec command;

    @Override
    public Integer call() throws IOException {
        Map<Mode, List<Fault>> plans = new EnumMap<>(Mode.class);
        modes.forEach(mode -> plans.put(mode, plan(mode)));
        int failed = 0;
        for (Map.Entry<Mode, List<Fault>> plan : plans.entrySet()) {
            Path folder = Files.createTempDirectory("spillway-faults-");
            FaultLog log = new FaultLog(folder);
            log.say(
                    "%s, seed %d, %d faults, in %s",
                    plan.getKey(), seed, plan.getValue().size(), folder);
            boolean mount = !noMount;
            List<String> violations = new FaultRun(
                            new Deployment.Layout(plan.getKey(), folder, mount, launcher), seed, log)
                    .run(plan.getValue(), Instant.now().plus(Duration.ofMinutes(minutes)));
            if (violations.isEmpty()) {
                log.say("No violation.");
                NodeDisk.delete(folder);
            } else {
                violations.stream().limit(40).forEach(violation -> log.say("VIOLATION %s", violation));
                log.say("%d violations. The logs and the data are in %s", violations.size(), folder);
                failed++;
            }
        }
        return failed == 0 ? 0 : 1;
    }

    /** Shuffled rounds, so that each kind comes once before any comes again. */
    private List<Fault> plan(Mode mode) {
        List<Fault> kinds = new ArrayList<>(brief ? mode.shortForm() : mode.faults());
        kinds.retainAll(only);
        if (kinds.isEmpty() || faults < 1) {
            throw new CommandLine.ParameterException(
                    requireNonNull(command).commandLine(), "--faults and --only leave no fault for the mode " + mode);
        }
        int count = brief ? kinds.size() : faults;
        Random random = new Random(seed);
        List<Fault> plan = new ArrayList<>();
        while (plan.size() < count) {
            Collections.shuffle(kinds, random);
            plan.addAll(kinds);
        }
        return plan.subList(0, count);
    }
}
