package org.spillway.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spillway.trial.plan.PowerRequest;

/** The egonetworks needed for all five kinds of power, with six subgroups of unequal shares. */
public final class SampleSize {
    private static final int ROUNDS = 10;

    private SampleSize() {}

    public static void main(String[] args) {
        for (String effects : List.of("0,0.1,0.2,0.3,0.4,0.7", "0,0.1,0.2,0.3,0.7,0.7")) {
            Map<String, String> options = Map.of(
                    "power",
                    "0.8",
                    "effects",
                    effects,
                    "sd",
                    "1",
                    "icc",
                    "0.2",
                    "sizes",
                    "1,2,3,4,5",
                    "shares",
                    "0.28,0.2,0.08,0.24,0.12,0.08");
            Timings timings = new Timings();
            for (int round = -ROUNDS; round < ROUNDS; round++) {
                if (round == 0) {
                    timings.clear();
                }
                timings.time(() -> PowerRequest.from(options::get).answer());
            }
            System.out.printf(Locale.ROOT, "Effects %s: median %.0f ms%n", effects, timings.median());
        }
    }
}
