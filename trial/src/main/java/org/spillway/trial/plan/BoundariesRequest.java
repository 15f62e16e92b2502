package org.spillway.trial.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.sequential.Boundaries;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.plan.TextOptions.Rule;
import org.spillway.trial.report.Json;

/**
 * A question about the boundaries of planned looks, made and checked by {@link #from}.
 *
 * @param looks rising fractions of the trial's information
 */
public record BoundariesRequest(List<Double> looks, Spending spending, double alpha) {
    /** The names that {@link #from} reads. */
    public static final List<String> OPTIONS = List.of("looks", "spending", "alpha");

    private static final int MOST_LOOKS = 100;

    /** Reads a request as {@link PowerRequest#from} does. */
    public static BoundariesRequest from(Function<String, @Nullable String> options) {
        return from(options, "");
    }

    /** The same, with a prefix such as {@code --} before each option's name in a refusal. */
    public static BoundariesRequest from(Function<String, @Nullable String> source, String prefix) {
        TextOptions options = new TextOptions(source, prefix);
        options.require("looks", "the fractions of the trial at which to look, such as 0.5,1");
        return new BoundariesRequest(
                options.rising("looks", new Rule(t -> t > 0 && t <= 1, "a fraction above 0 and at most 1"), MOST_LOOKS),
                Objects.requireNonNullElse(options.choice("spending", Spending.class), Spending.OBRIEN_FLEMING),
                options.alpha());
    }

    public BoundariesResult answer() {
        double[] fractions = looks.stream().mapToDouble(t -> t).toArray();
        double[] spent =
                Arrays.stream(fractions).map(t -> spending.spent(t, alpha)).toArray();
        double[] z = Boundaries.of(fractions, spent);
        return new BoundariesResult(
                Spelling.of(spending),
                alpha,
                IntStream.range(0, z.length)
                        .mapToObj(k -> new BoundariesResult.Look(
                                k + 1, fractions[k], Json.finite(z[k]), 2 * Normal.tail(z[k]), spent[k]))
                        .toList());
    }
}
