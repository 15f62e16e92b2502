package org.spillway.trial.model;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.spillway.stats.doi.Family;
import org.spillway.stats.doi.Posterior;

/**
 * How long the chains run.
 *
 * @param sweeps or 0 for as many as it takes
 */
record DoiChainLength(long seed, int chains, int burnIn, int sweeps) {
    private static final int MOST_SWEEPS = 10_000_000;
    private static final int MOST_DOUBLINGS = 3;
    /** No doubling takes a chain past this many visits to a unit. */
    private static final long MOST_VISITS = 100_000_000;
    /** Nor past this many, once the chains have converged and would only gain precision. */
    private static final long MOST_REFINING_VISITS = 10_000_000;
    /** Of the progress that is left, what a round leaves for those that may follow. */
    private static final double RESERVE = 0.2;

    static DoiChainLength read(ModelSettings settings) {
        return new DoiChainLength(
                (long) settings.number("seed", 1, x -> x == Math.rint(x), "a whole number"),
                settings.whole("chains", 4, 1, 64),
                settings.whole("burn_in", 500, 0, MOST_SWEEPS),
                settings.whole("sweeps", 0, 10, MOST_SWEEPS));
    }

    /** While the effects are not settled, all that was drawn becomes burn-in, and the chains run twice as long again. */
    DoiEffects run(
            Posterior posterior,
            Family family,
            int units,
            Function<DoiChainLength, DoiEffects> effects,
            DoubleConsumer progress) {
        DoiChainLength round =
                sweeps > 0 ? this : new DoiChainLength(seed, chains, burnIn, family == Family.PROBIT ? 2000 : 1000);
        double done = 0;
        for (int doublings = 0; ; doublings++) {
            long visits = 2L * round.sweeps * units;
            boolean last = sweeps > 0 || doublings == MOST_DOUBLINGS || visits > MOST_VISITS;
            int discarded = doublings == 0 ? burnIn : 0;
            double from = done;
            done = last ? 1 : 1 - RESERVE * (1 - done);
            double step = (done - from) / chains / (discarded + round.sweeps);
            AtomicLong swept = new AtomicLong();
            posterior.run(discarded, round.sweeps, () -> progress.accept(from + step * swept.incrementAndGet()));
            DoiEffects found = effects.apply(round);
            if (last || found.isSettled() || (found.converged() && visits > MOST_REFINING_VISITS)) {
                progress.accept(1);
                return found;
            }
            round = new DoiChainLength(seed, chains, round.burnIn + round.sweeps, 2 * round.sweeps);
        }
    }
}
