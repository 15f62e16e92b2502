package org.spillway.trial.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spillway.stats.doi.Doi;
import org.spillway.stats.doi.Neighbours;
import org.spillway.stats.doi.Posterior;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit.ModelEffect;
import org.spillway.trial.report.ModelFit.NetworkCounts;

/** What a reader of a {@code doi} fit should be told. */
final class DoiWarnings {
    private static final int NAMED = 10;

    final FitWarnings all = new FitWarnings();

    void ofChains(DoiEffects effects, Posterior posterior, int components) {
        all.add(
                !effects.converged(),
                "The chains have not converged: the largest R-hat is %.3f and the smallest effective sample size %.0f, where at most %.2f and at least %d are needed. Do not rely on these estimates. Raise sweeps above %,d, and burn-in with it, or use fewer features.",
                Objects.requireNonNullElse(effects.sampling.largestRHat(), Double.POSITIVE_INFINITY),
                Objects.requireNonNullElse(effects.sampling.smallestEffectiveSamples(), 0.0),
                DoiEffects.MOST_RHAT,
                DoiEffects.LEAST_SIZE,
                effects.sampling.sweeps());
        all.add(
                components > 1 && posterior.lastWeight() > 0.01,
                "The mixture is cut off too soon: the last of its %d components has %.0f%% of the weight. Raise components.",
                components,
                100 * posterior.lastWeight());
    }

    void ofSample(FitSample sample, long withoutOutcome, Neighbours neighbours) {
        all.ofMissing(sample, withoutOutcome);
        long isolates = IntStream.range(0, sample.cells().size())
                .filter(unit -> neighbours.degree(unit) == 0)
                .count();
        all.add(
                isolates > 0,
                "No neighbours: %,d of the %,d units. No allocation changes their exposure, which draws spillovers towards 0.",
                isolates,
                sample.cells().size());
        NetworkCounts network = sample.network();
        long dropped = network == null ? 0 : network.droppedTies();
        all.add(
                dropped > 0,
                "Ties dropped, to someone who is not a unit or was left out: %,d. Exposure through them is not counted.",
                dropped);
    }

    void ofModel(Doi model) {
        all.add(
                !model.spills(),
                "No feature depends on the treatment of others, so the model assumes that there is no spillover.");
        all.add(
                !model.unused().isEmpty(),
                "Left out of the model, as constant or determined by the terms before: %s.",
                Spelling.printable(model.unused().stream().limit(NAMED).collect(Collectors.joining(", "))));
    }

    /** The model, and not the data, answers for a share treated that hardly any neighbourhood had. */
    void ofSupport(DoiEstimands questions, boolean[] treated, Neighbours neighbours) {
        double[] counts = neighbours.sums(IntStream.range(0, treated.length)
                .mapToDouble(unit -> treated[unit] ? 1 : 0)
                .toArray());
        all.ofShares(
                questions.allocations.stream()
                        .map(DoiEstimands.Allocation::share)
                        .toList(),
                counts,
                neighbours::degree);
    }

    /** Where treatment changes the outcome's shape, a mixture that both arms share need not follow their means. */
    void ofShape(
            DoiEffects effects,
            Posterior posterior,
            DoiEstimands.Allocation first,
            double[] outcomes,
            boolean[] treated,
            String treatment) {
        double[] sorted =
                Arrays.stream(outcomes).filter(y -> !Double.isNaN(y)).sorted().toArray();
        int span = Math.max(5, sorted.length / 5);
        boolean heaped = IntStream.range(span, sorted.length).anyMatch(i -> sorted[i] == sorted[i - span]);
        long ones = IntStream.range(0, outcomes.length)
                .filter(i -> treated[i] && !Double.isNaN(outcomes[i]))
                .count();
        double se = posterior.residualSd() * Math.sqrt(1.0 / ones + 1.0 / (sorted.length - ones));
        double leastSquares = posterior.leastSquaresDirect(first.policy());
        ModelEffect direct = effects.effects.stream()
                .filter(effect -> effect.estimand().equals("direct"))
                .findFirst()
                .orElseThrow();
        all.add(
                heaped || Math.abs(leastSquares - Objects.requireNonNullElse(direct.estimate(), leastSquares)) > 2 * se,
                "%s The model lets treatment shift outcomes but not change their shape, so it may miss an effect on their mean. By least squares, direct is %.3g. Set components to 1 for a regression of the mean, or add %s to the features to let the shape change.",
                heaped ? "Over a fifth of the outcomes have one value." : "The mixture and least squares disagree.",
                leastSquares,
                Spelling.printable(treatment));
    }
}
