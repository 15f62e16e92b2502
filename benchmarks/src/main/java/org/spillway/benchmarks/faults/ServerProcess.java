package org.spillway.benchmarks.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One server process, through all its lives. */
final class ServerProcess {
    static final String TOKEN = UUID.randomUUID().toString();

    private final String name;
    private final NodeDisk disk;
    private final Path log;
    private final List<String> command;
    private @Nullable Process process;
    private boolean retired;
    private boolean supervised;
    private long logAtStart;

    /** For its next start alone. */
    private Map<String, String> environment = Map.of();

    ServerProcess(String name, NodeDisk disk, Path logs, List<String> command) {
        this.name = name;
        this.disk = disk;
        this.command = command;
        log = logs.resolve(name + ".log");
    }

    NodeDisk disk() {
        return disk;
    }

    /** Starts it unless it runs, as a supervisor would. */
    synchronized void start() {
        if (retired || (process != null && process.isAlive())) {
            return;
        }
        logAtStart = logLength();
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("SPILLWAY_TOKEN", TOKEN);
        builder.environment().putAll(environment);
        environment = Map.of();
        try {
            Process started = builder.start();
            process = started;
            // Through a pipe, because a limit on the size of its files would also stop its log.
            Thread copier = new Thread(() -> attend(started), name);
            copier.setDaemon(true);
            copier.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    synchronized void startWith(Map<String, String> variables) {
        environment = variables;
        start();
    }

    /** How long its log is, for {@link #saidSince}. */
    long logLength() {
        return log.toFile().length();
    }

    synchronized String saidSinceStart() {
        return saidSince(logAtStart);
    }

    String saidSince(long length) {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(length);
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies its log until it ends. */
    private void attend(Process from) {
        note("process " + from.pid());
        try (OutputStream out = new FileOutputStream(log.toFile(), true)) {
            from.getInputStream().transferTo(out);
        } catch (IOException e) {
            System.err.println("The log of " + name + " is cut short: " + e.getMessage());
        }
        from.onExit().join();
        ended(from);
    }

    /** Adds a line of the suite's own to its log. */
    void note(String text) {
        FaultLog.append(log, "==== " + FaultLog.line(text));
    }

    private synchronized void ended(Process which) {
        if (supervised && which.equals(process)) {
            start();
        }
    }

    /** While it is supervised it may end by itself, and is started again. */
    synchronized void supervise(boolean on) {
        if (on || supervised) {
            start();
        }
        supervised = on;
    }

    /** Sends SIGKILL, and waits for the end. */
    synchronized void kill() {
        if (process != null) {
            // The handle leaves the pipes open, so that the log is read to its end.
            process.toHandle().destroyForcibly();
            process.onExit().join();
            process = null;
        }
    }

    /** Kills it for good. */
    synchronized void retire() {
        retired = true;
        kill();
    }

    void signal(String signal) {
        SystemCommands.run("sh", "-c", "kill -" + signal + " " + pid());
    }

    synchronized long pid() {
        return requireNonNull(process, name).pid();
    }

    /** True if it has ended, and not by {@link #kill}, and no one will start it. */
    synchronized boolean hasQuit() {
        return !supervised && process != null && !process.isAlive();
    }

    @Override
    public String toString() {
        return name;
    }
}
