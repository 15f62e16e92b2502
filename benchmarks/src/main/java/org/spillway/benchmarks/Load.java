package org.spillway.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.spillway.services.server.Server;
import org.spillway.services.server.Settings;

/** From acknowledgement to a committed report, at 1,000 events a second over 100 trials, on the embedded broker. */
public final class Load {
    private static final int RATE = 1000;
    private static final int TRIALS = 100;
    private static final Duration TIME = Duration.ofSeconds(Integer.getInteger("seconds", 60));

    private Load() {}

    public static void main(String[] args) {
        try (Server server = Server.start(Settings.embedded(Path.of(args[0]), 0));
                Traffic traffic = new Traffic(server, TRIALS)) {
            for (String phase : List.of("warm-up", "measured")) {
                Timings delays = traffic.run(RATE, TIME);
                System.out.printf(
                        Locale.ROOT,
                        "%s, %,d outcomes: median %.0f ms, 99th percentile %.0f ms, slowest %.0f ms%n",
                        phase,
                        delays.size(),
                        delays.median(),
                        delays.quantile(0.99),
                        delays.quantile(1));
            }
        }
    }
}
