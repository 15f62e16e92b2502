package org.spillway.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.spillway.trial.version.Versions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code spillway} command. */
@Command(
        name = "spillway",
        description = "Monitors trials in which treating one person changes outcomes for others.",
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            AnalyzeCommand.class,
            McbCommand.class,
            FitCommand.class,
            PowerCommand.class,
            BoundariesCommand.class,
            ImportCommand.class,
            MappingCommand.class,
            SendCommand.class,
            ReportCommand.class,
            ExportCommand.class,
            LooksCommand.class,
            AlertsCommand.class,
            RandomizeCommand.class,
            RandomizationsCommand.class,
            VisitsCommand.class,
            ParticipantCommand.class,
            AmendmentsCommand.class,
            MeetingsCommand.class,
            CloseSubgroupCommand.class,
            LockCommand.class,
            UnlockCommand.class,
            DeadLettersCommand.class,
            TokenCommand.class,
            VerifyCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            RebuildCommand.class,
            EraseCommand.class,
            SimulateCommand.class,
            ValidateCommand.class,
            CommandLine.HelpCommand.class,
        },
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExit status: 0 done, 2 bad input or usage, 1 anything else.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Spillway.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Spillway {
    private final Map<String, String> environment;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Set<String> warned = new HashSet<>();

    private Spillway(PrintWriter out, PrintWriter err, Map<String, String> environment) {
        this.out = out;
        this.err = err;
        this.environment = environment;
    }

    public static void main(String[] args) {
        System.exit(run(args, utf8(FileDescriptor.out), utf8(FileDescriptor.err), System.getenv()));
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }

    /** Runs a command and returns its exit status. */
    public static int run(String[] args, PrintWriter out, PrintWriter err, Map<String, String> environment) {
        CommandLine commands = new CommandLine(new Spillway(out, err, environment))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, unused) -> FailureHandler.usage(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> FailureHandler.status(failure, err));
        Converters.register(commands);
        try {
            int status = commands.execute(args);
            return out.checkError() ? FailureHandler.unwritten(err) : status;
        } catch (OutOfMemoryError e) {
            return FailureHandler.outOfMemory(err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    Clock clock() {
        return Clock.systemUTC();
    }

    Map<String, String> environment() {
        return environment;
    }

    /** Writes a result to standard output, ending its last line. */
    void print(String result) {
        out.print(result.endsWith("\n") ? result : result + "\n");
        out.flush();
    }

    /** Tells of progress, on standard error. */
    void note(String message) {
        err.println(message);
        err.flush();
    }

    /** Gives each warning once, on standard error. */
    void warn(String message) {
        if (warned.add(message)) {
            note("warning: " + message);
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"spillway " + Versions.RELEASE};
        }
    }
}
