package org.spillway.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.ServerException;
import org.spillway.runtime.StartupException;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a message and an exit status. Only a fault in Spillway itself shows a stack trace. */
final class FailureHandler {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private FailureHandler() {}

    static int usage(ParameterException failure, PrintWriter err) {
        CommandLine command = failure.getCommandLine();
        if (command.getParent() == null && "Missing required subcommand".equals(failure.getMessage())) {
            command.usage(err);
            return BAD_INPUT;
        }
        say(failure.getMessage(), err);
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    static int status(Exception failure, PrintWriter err) {
        if (failure instanceof InputException || failure instanceof StartupException) {
            say(failure.getMessage(), err);
            return BAD_INPUT;
        }
        if (failure instanceof ServerException server) {
            say(failure.getMessage(), err);
            return server.isRefusal() ? BAD_INPUT : FAILED;
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            say(failure.getMessage(), err);
            return FAILED;
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return outOfMemory(err);
            }
        }
        say("internal error. Please report it, with what follows.", err);
        failure.printStackTrace(err);
        return FAILED;
    }

    static int outOfMemory(PrintWriter err) {
        long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
        say(
                "out of memory, with a heap of " + mebibytes + " MiB. Allow more, as in JAVA_OPTS=-Xmx"
                        + (1 + mebibytes / 512) + "g.",
                err);
        return FAILED;
    }

    static int unwritten(PrintWriter err) {
        say("standard output could not be written", err);
        return FAILED;
    }

    private static void say(@Nullable String message, PrintWriter err) {
        String.valueOf(message).lines().forEach(line -> err.println("spillway: " + Spelling.printable(line)));
    }
}
