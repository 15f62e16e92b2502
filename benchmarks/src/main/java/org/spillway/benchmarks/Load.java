package org.spillway.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;

/** From acknowledgement to a committed report, at 1,000 events a second over 100 trials, on the embedded broker. */
public final class Load {
    private static final int RATE = 1000;
    private static final int TRIALS = 100;
    private static final int MINUTES = Integer.getInteger("minutes", 5);

    private Load() {}

    public static void main(String[] args) {
        try (Server server = Server.start(ServerSettings.embedded(Path.of(args[0]), 0));
                Traffic traffic = new Traffic(server, TRIALS)) {
            Timings warm = new Timings();
            for (int minute = 0; minute <= MINUTES; minute++) {
                Timings delays = traffic.run(RATE, Duration.ofMinutes(1));
                String name = minute == 0 ? "warm-up" : "minute " + minute;
                print(String.format(Locale.ROOT, "%s, %,d reports", name, traffic.reports()), delays);
                if (minute > 0) {
                    warm.addAll(delays);
                }
            }
            print("all after the warm-up", warm);
        }
    }

    private static void print(String name, Timings delays) {
        System.out.printf(
                Locale.ROOT,
                "%s, %,d outcomes: median %.0f ms, 99th percentile %.0f ms, slowest %.0f ms%n",
                name,
                delays.size(),
                delays.median(),
                delays.quantile(0.99),
                delays.quantile(1));
    }
}
