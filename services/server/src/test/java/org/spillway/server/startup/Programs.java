package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Other programs that tests run. */
final class Programs {

    private Programs() {}

    /** The output has standard error in it too. */
    record Ended(int status, String output) {}

    /** CI installs them all, so there a missing one is a failure. */
    static void needs(boolean present, String what) {
        if (!present) {
            assertThat(System.getenv("SPILLWAY_ALL_TESTS"))
                    .as("this test needs " + what)
                    .isNull();
            System.err.println("Skipped a test that needs " + what + ".");
        }
        assumeTrue(present, "needs " + what);
    }

    static boolean works(String... command) {
        try {
            return run(new ProcessBuilder(command)).status() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** The options are split at spaces. */
    static Ended run(String program, String options, Path file) throws IOException {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(List.of(options.split(" ")));
        command.add(file.toString());
        return run(new ProcessBuilder(command));
    }

    static Ended run(ProcessBuilder command) throws IOException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Ended(process.onExit().join().exitValue(), output);
    }
}
