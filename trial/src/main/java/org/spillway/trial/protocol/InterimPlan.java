package org.spillway.trial.protocol;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.sequential.Spending;

/**
 * The plan for formal looks.
 *
 * @param looks rising fractions of the planned egonetworks, or empty if none is planned
 * @param futility the conditional power under which a look is called futile, if any
 * @param settle how long the data must be quiet before anything automatic happens
 */
public record InterimPlan(
        Spending spending,
        List<Double> looks,
        Trigger trigger,
        @Nullable Double futility,
        Duration settle,
        Rule rule) {
    public static final InterimPlan NONE =
            new InterimPlan(Spending.OBRIEN_FLEMING, List.of(), Trigger.AUTOMATIC, null, Duration.ofSeconds(5));

    public InterimPlan(
            Spending spending, List<Double> looks, Trigger trigger, @Nullable Double futility, Duration settle) {
        this(spending, looks, trigger, futility, settle, Rule.usual(looks));
    }

    /** The planned fractions above one, and the planned size, at which any look is the last. */
    public List<Double> looksAfter(double fraction) {
        return Stream.concat(looks.stream(), Stream.of(1.0))
                .distinct()
                .filter(planned -> planned > fraction)
                .toList();
    }

    /** What the trial's conclusion follows. */
    public enum Rule {
        LOOKS,
        ANYTIME;

        static Rule usual(List<Double> looks) {
            return looks.isEmpty() ? ANYTIME : LOOKS;
        }
    }

    /** Whether a look that is due is taken at once or waits for a request. */
    public enum Trigger {
        AUTOMATIC,
        MANUAL
    }
}
