package org.spillway.stats.doi;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.Require;

/**
 * A degree-of-interference model of one study. Sampling from it throws a {@link CancellationException} soon after the
 * thread that made its {@link Cores} is interrupted.
 */
public final class Doi {
    private final Units units;
    private final FeatureMeans features;
    private final RegressionDesign design;
    private final long seed;
    private final Cores cores;

    /**
     * What is assumed of the outcome.
     *
     * @param covariates of the outcome model, which may not read the treatment. Each arm has coefficients of its own
     * @param features on which the degree of interference depends
     */
    public record Model(Family family, Features covariates, Features features, Priors priors) {}

    /**
     * Checks that the data can tell the model's effects, or throws an {@link EstimationException}.
     *
     * @param outcomes of every unit, NaN where missing, and 0 or 1 for a probit
     */
    public Doi(Model model, Units units, double[] outcomes, long seed, Cores cores) {
        this.units = units;
        this.seed = seed;
        this.cores = cores;
        features = new FeatureMeans(model.features(), units, seed, cores);
        NumberTable covariates = new FeatureColumns(model.covariates(), units).observed();
        design = new RegressionDesign(units, covariates, features, outcomes, model.family(), model.priors(), cores);
    }

    /** Columns that add nothing to those before them, and were left out. */
    public List<String> unused() {
        return List.copyOf(design.unused);
    }

    /** Whether any feature depends on the treatment of others. */
    public boolean spills() {
        return IntStream.range(0, features.spills.length).anyMatch(j -> features.spills[j]);
    }

    /**
     * Starts chains, which have yet to run.
     *
     * @param groups tests of a position among the counted units. Each must pass for some
     */
    public Posterior start(List<Policy> policies, List<IntPredicate> groups, int chains) {
        Require.atLeast("chains", chains, 1);
        AveragingRows scenes =
                new AveragingRows(design, features, policies, new Strata(units.counted, policies, groups));
        return new Posterior(design, scenes, units.treatment, chains, seed, cores);
    }
}
