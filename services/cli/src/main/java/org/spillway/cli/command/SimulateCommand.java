package org.spillway.cli.command;

import java.io.BufferedWriter;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.simulation.scenario.SimulationWriter;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Write a trial folder or an event stream from a stated design.",
        footer = {
            "%nExample:",
            "  spillway simulate --egonetworks 640 --effects=0,0,0,0.5 --out trial",
            "  spillway analyze trial"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class SimulateCommand implements Runnable {
    private static final String PROTOCOL = "trial.yaml";

    enum Format {
        EVENTS,
        FLAT
    }

    /** What was written, and the truth behind it. Of events and rows, one is null. A ratio is given as its logarithm. */
    record Written(
            String trial,
            long seed,
            String out,
            int egonetworks,
            @Nullable Long events,
            @Nullable Long rows,
            double overallEffect,
            List<Scenario.Subgroup> subgroups) {}

    @ParentCommand
    private Spillway spillway;

    @Spec
    private CommandSpec command;

    @Mixin
    private ScenarioOptions design;

    @Mixin
    private PaperSimulationOptions paper;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same trial. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--format",
            paramLabel = "events|flat",
            description = "Flat is CSV with a row a member: ego, alter, arm, subgroup, outcome. Default: events.")
    private Format format = Format.EVENTS;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description =
                    "The trial folder to write, or the flat file. Default: standard output, with events as NDJSON.")
    private @Nullable Path out;

    @Option(
            names = "--protocol-out",
            paramLabel = "FILE",
            description = "Where to write the protocol. A trial folder has it anyway.")
    private @Nullable Path protocolOut;

    @Option(names = "--force", description = "Replace files that exist.")
    private boolean force;

    @Option(names = "--json", description = "With --out, print the summary as one JSON document.")
    private boolean json;

    @Override
    public void run() {
        if (paper.chosen()) {
            writePaperDesign();
            return;
        }
        Simulation simulation = new Simulation(design.scenario(), seed);
        if (json && out == null) {
            throw new InputException("--json needs --out, since without it standard output carries the trial itself");
        }
        checkTargets();
        if (protocolOut != null) {
            try {
                Files.writeString(protocolOut, ProtocolWriter.yaml(simulation.protocol()));
            } catch (IOException e) {
                throw unwritable("--protocol-out", protocolOut, e);
            }
        }
        if (out == null) {
            print(simulation);
            return;
        }
        try {
            summarise(
                    simulation.scenario(),
                    out,
                    format == Format.FLAT ? flatFile(simulation, out) : folder(simulation, out));
        } catch (IOException e) {
            throw unwritable("--out", out, e);
        }
    }

    private void writePaperDesign() {
        if (out == null) {
            throw new InputException("--design needs --out, the folder to write");
        }
        List<String> given = command.commandLine().getParseResult().matchedOptions().stream()
                .map(option -> option.longestName())
                .toList();
        try {
            PaperSimulationOptions.Written written = paper.write(out, seed, force, given);
            spillway.print(json ? Json.pretty(written) : written.text());
        } catch (IOException e) {
            throw unwritable("--out", out, e);
        }
    }

    /** Every refusal comes before anything is written. */
    private void checkTargets() {
        Map<Path, String> targets = new LinkedHashMap<>();
        if (out != null && format == Format.FLAT) {
            targets.put(out.toAbsolutePath().normalize(), "--out");
        } else if (out != null) {
            if (Files.exists(out) && !Files.isDirectory(out)) {
                throw new InputException("--out: " + out + " is a file; expected a folder, or --format flat");
            }
            Path folder = out.toAbsolutePath().normalize();
            targets.put(folder.resolve(PROTOCOL), "--out");
            SimulationWriter.TYPES.forEach(
                    type -> targets.put(folder.resolve(SimulationWriter.fileName(type)), "--out"));
        }
        if (protocolOut != null && targets.put(protocolOut.toAbsolutePath().normalize(), "--protocol-out") != null) {
            throw new InputException(
                    "--protocol-out: " + protocolOut + " is written by --out too; choose another file");
        }
        targets.forEach((file, option) -> {
            if (Files.isDirectory(file)) {
                throw new InputException(option + ": " + file + " is a folder; expected the name of a file");
            }
            if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        option + ": " + file + " exists. Choose another place, or add --force to replace it.");
            }
        });
    }

    private static long flatFile(Simulation simulation, Path file) throws IOException {
        try (Writer rows = Files.newBufferedWriter(file)) {
            return SimulationWriter.flat(simulation, rows);
        }
    }

    /** The protocol goes in last, so that a folder that was cut short cannot be analysed as if it were whole. */
    private static long folder(Simulation simulation, Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Files.deleteIfExists(folder.resolve(PROTOCOL));
        long events = SimulationWriter.tables(simulation, folder);
        Files.writeString(folder.resolve(PROTOCOL), ProtocolWriter.yaml(simulation.protocol()));
        return events;
    }

    private static InputException unwritable(String option, Path path, IOException failure) {
        String reason = failure instanceof FileSystemException refusal
                ? Objects.requireNonNullElse(refusal.getReason(), "its folder is missing or may not be written to")
                : failure.getMessage();
        return new InputException(option + ": cannot write " + path + ": " + reason);
    }

    private void print(Simulation simulation) {
        PrintWriter stdout = command.commandLine().getOut();
        // A PrintWriter hides a closed pipe, and the rest of the trial would be drawn for no one.
        Writer lines = new BufferedWriter(new FilterWriter(stdout) {
            @Override
            public void write(char[] text, int start, int length) throws IOException {
                stdout.write(text, start, length);
                if (stdout.checkError()) {
                    throw new IOException();
                }
            }
        });
        try {
            if (format == Format.FLAT) {
                SimulationWriter.flat(simulation, lines);
            } else {
                SimulationWriter.ndjson(simulation, lines);
            }
            lines.flush();
        } catch (IOException e) {
            // Spillway reports a failure of standard output when the command ends.
        }
    }

    private void summarise(Scenario scenario, Path path, long count) {
        boolean flat = format == Format.FLAT;
        spillway.print(
                json
                        ? Json.pretty(new Written(
                                scenario.trial(),
                                seed,
                                path.toString(),
                                scenario.egonetworks(),
                                flat ? null : count,
                                flat ? count : null,
                                scenario.overallEffect(),
                                scenario.subgroups()))
                        : "Wrote " + NumberFormats.count(scenario.egonetworks(), "egonetwork") + " ("
                                + NumberFormats.count(count, flat ? "row" : "event")
                                + ") to " + Spelling.printable(path.toString()) + ", from seed " + seed
                                + ". The true overall "
                                + (scenario.outcomes().measure().isRatio()
                                        ? scenario.outcomes().measure().words() + " is about "
                                                + NumberFormats.rounded(Math.exp(scenario.overallEffect()))
                                        : "spillover is " + NumberFormats.rounded(scenario.overallEffect()))
                                + ".");
    }
}
