package org.spillway.cli.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.demo.Demo;
import org.spillway.cli.demo.DemoScreen;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.trial.input.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Start everything, and watch a simulated trial stream through Kafka.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class DemoCommand implements Runnable {
    private static final int LAST_PORT = 65_535;

    @ParentCommand
    private Spillway spillway;

    @Spec
    private CommandSpec command;

    @Option(names = "--exit", description = "Stop when the trial is complete. Without it, serve until Ctrl-C.")
    private boolean exit;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same trial. Default: 1.")
    private long seed = 1;

    @Option(names = "--port", paramLabel = "PORT", description = "The HTTP port. Default: any free one.")
    private int port;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Keep the data here. Default: a temporary folder, removed at the end.")
    private @Nullable Path dataDir;

    @Option(
            names = "--pace",
            paramLabel = "X",
            description = "How fast to stream: 1 takes 25 seconds, and 2 half that. Default: 1.")
    private double pace = 1;

    @Override
    public void run() {
        if (pace < 0.001) {
            throw new InputException("--pace is " + pace + "; expected 0.001 or more");
        }
        if (port < 0 || port > LAST_PORT) {
            throw new InputException("--port is " + port + "; expected 0 to " + LAST_PORT);
        }
        boolean redraws = TerminalStyle.isTerminal()
                && !"dumb".equals(spillway.environment().get("TERM"));
        new Demo(seed, pace, new DemoScreen(command.commandLine().getOut(), TerminalStyle.detect(), redraws))
                .run(dataDir, port, !exit);
    }
}
