package org.spillway.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.spillway.runtime.disk.PrivateFiles;

/** Starts an instance with a clock of its own, by libfaketime, and puts that ahead and then back. */
record ClockJump(Instance victim, Path offsetFile) {
    /** Empty if it is not installed. */
    static Optional<Path> library() {
        return Stream.of("x86_64-linux-gnu/", "aarch64-linux-gnu/", "")
                .map(place -> Path.of("/usr/lib/" + place + "faketime/libfaketimeMT.so.1"))
                .filter(Files::exists)
                .findFirst();
    }

    /** With {@code whileDown}, it goes back between two starts. Either way the instance ends up on the true clock. */
    String cause(Duration ahead, boolean whileDown) throws IOException {
        ServerProcess node = victim.node();
        PrivateFiles.write(offsetFile, "+0\n");
        node.kill();
        node.startWith(Map.of(
                "LD_PRELOAD",
                library().orElseThrow().toString(),
                "FAKETIME_TIMESTAMP_FILE",
                offsetFile.toString(),
                "FAKETIME_CACHE_DURATION",
                "1",
                "FAKETIME_DONT_FAKE_MONOTONIC",
                "1",
                "FAKETIME_FORCE_MONOTONIC_FIX",
                "0"));
        Waiting.until(node + " to be ready", victim::isReady);
        PrivateFiles.write(offsetFile, "+" + ahead.toSeconds() + "\n");
        Waiting.pass(Duration.ofSeconds(6));
        if (whileDown) {
            node.kill();
            PrivateFiles.write(offsetFile, "+0\n");
            node.start();
        } else {
            long before = node.logLength();
            PrivateFiles.write(offsetFile, "+0\n");
            Waiting.until(
                    node + " to notice its clock, and be ready again",
                    () -> node.hasQuit() || node.saidSince(before).matches("(?s).*has been put back.*is ready.*"));
        }
        return node + ", " + ahead.toMinutes() + " minutes ahead and back "
                + (whileDown ? "across a restart" : "as it ran");
    }
}
