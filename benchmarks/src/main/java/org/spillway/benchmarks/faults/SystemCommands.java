package org.spillway.benchmarks.faults;

import java.io.IOException;

/** The system's own small programs. */
final class SystemCommands {
    private SystemCommands() {}

    static boolean succeeds(String... command) {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }

    static void run(String... command) {
        if (!succeeds(command)) {
            throw new IllegalStateException("This failed: " + String.join(" ", command));
        }
    }
}
