package org.spillway.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;

/** Memory, minute by minute, with 1,000 trials under steady traffic. Run it with {@code JAVA_OPTS=-Xmx1g}. */
public final class Soak {
    private static final int TRIALS = 1000;
    private static final int RATE = Integer.getInteger("rate", 50);
    private static final int MINUTES = Integer.getInteger("minutes", 30);
    private static final Path STATUS = Path.of("/proc/self/status");

    private Soak() {}

    public static void main(String[] args) throws IOException {
        try (Server server = Server.start(ServerSettings.embedded(Path.of(args[0]), 0));
                Traffic traffic = new Traffic(server, TRIALS)) {
            System.out.printf(
                    Locale.ROOT,
                    "The heap is at most %d MiB.%n",
                    Runtime.getRuntime().maxMemory() >> 20);
            for (int minute = 1; minute <= MINUTES; minute++) {
                traffic.run(RATE, Duration.ofMinutes(1));
                ManagementFactory.getMemoryMXBean().gc();
                long live =
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
                System.out.printf(
                        Locale.ROOT, "minute %d: live heap %d MiB, resident %s%n", minute, live >> 20, resident());
            }
        }
    }

    /** Leaves out mapped files, such as the broker's indexes, which the system takes back at need. */
    private static String resident() throws IOException {
        return (Files.exists(STATUS) ? Files.readAllLines(STATUS) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("RssAnon:"))
                        .map(line -> (Long.parseLong(line.replaceAll("\\D", "")) >> 10) + " MiB")
                        .findFirst()
                        .orElse("unknown");
    }
}
