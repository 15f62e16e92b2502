package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.stats.numeric.Require;

/**
 * Chains, and the mean outcomes that they have drawn. A policy is named by its position, and a group by its position
 * plus 1, with 0 for everyone. No bit depends on the number of threads.
 */
public final class Posterior {
    private static final int MOST_STARTING_COMPONENTS = 4;
    /** A chain keeps under twice this many draws, evenly spaced. A probit's cost more than its sweeps do. */
    private static final int GAUSSIAN_DRAWS = 1000;

    private static final int PROBIT_DRAWS = 500;
    private static final long MOST_NUMBERS = 30_000_000;

    private final RegressionDesign design;
    private final AveragingRows scenes;
    private final Treatment treatment;
    private final long seed;
    private final Cores cores;
    private final int kinds;
    private final Run[] runs;

    private final class Run {
        final Chain chain;
        final double[][] series = new double[scenes.features.length * scenes.strata.members.length * kinds][0];
        long occupied;
        double lastWeight;

        Run(int number, RandomStream random) {
            chain = new Chain(design.model, design.start, 1 + number % MOST_STARTING_COMPONENTS, random);
        }

        void sweep(int sweeps, Runnable swept) {
            for (int sweep = 0; sweep < sweeps; sweep++) {
                cores.check();
                chain.sweep();
                swept.run();
            }
        }

        void draw(int draws, int thinning, RandomStream random, Runnable swept) {
            MeanOutcomes averages = new MeanOutcomes(design, scenes, treatment, random);
            Arrays.setAll(series, k -> new double[draws]);
            occupied = 0;
            lastWeight = 0;
            ChainState state = chain.state;
            for (int draw = 0; draw < draws; draw++) {
                sweep(thinning, swept);
                averages.write(state, series, draw);
                occupied += state.occupied();
                lastWeight += state.weights[state.order[state.order.length - 1]];
            }
        }
    }

    Posterior(RegressionDesign design, AveragingRows scenes, Treatment treatment, int chains, long seed, Cores cores) {
        this.design = design;
        this.scenes = scenes;
        this.treatment = treatment;
        this.seed = seed;
        this.cores = cores;
        kinds = MeanOutcomes.LEVELS + treatment.levels();
        runs = new Run[chains];
        cores.forEach(chains, number -> runs[number] = new Run(number, dice(number, false)));
    }

    /** The first stream belongs to the policies' assignments. Then each chain has one to move and one to average by. */
    private RandomStream dice(int chain, boolean averaging) {
        int stream = 2 * chain + (averaging ? 2 : 1);
        return RandomStream.split(seed, stream + 1)[stream];
    }

    /**
     * Runs each chain on: first some sweeps that are thrown away, and then some whose draws replace any that it had. The
     * draws depend on how many sweeps came before them, and not on how those were split among calls.
     *
     * @param swept is told of each sweep of each chain, from any thread
     */
    public void run(int burnIn, int sweeps, Runnable swept) {
        Require.atLeast("sweeps", sweeps, 4);
        int thinning = Math.max(1, sweeps / (design.model.family == Family.PROBIT ? PROBIT_DRAWS : GAUSSIAN_DRAWS));
        if ((long) runs.length * runs[0].series.length * (sweeps / thinning) > MOST_NUMBERS) {
            throw new EstimationException(
                    "the draws would not fit in memory; ask for fewer chains, allocations or groups");
        }
        cores.forEach(runs.length, number -> {
            runs[number].sweep(burnIn + sweeps % thinning, swept);
            runs[number].draw(sweeps / thinning, thinning, dice(number, true), swept);
        });
    }

    /** How many draws the chains have in all. */
    public int size() {
        return runs.length * runs[0].series[0].length;
    }

    /** With each unit's own treatment left to the policy too. For a policy of chances only. */
    public Draws mean(int policy, int group) {
        return draws(policy, group, MeanOutcomes.ALL);
    }

    public Draws untreated(int policy, int group) {
        return draws(policy, group, MeanOutcomes.UNTREATED);
    }

    /** With an arm or dose of one's own as they come among the treated. */
    public Draws treated(int policy, int group) {
        return draws(policy, group, MeanOutcomes.TREATED);
    }

    /** At one of the {@link Treatment#levels}. */
    public Draws atLevel(int policy, int group, int level) {
        return draws(policy, group, MeanOutcomes.LEVELS + level);
    }

    private int position(int policy, int group, int kind) {
        return (policy * scenes.strata.members.length + group) * kinds + kind;
    }

    private Draws draws(int policy, int group, int kind) {
        return new Draws(Stream.of(runs)
                .map(run -> run.series[position(policy, group, kind)])
                .toArray(double[][]::new));
    }

    /** For a Gaussian outcome, everyone's mean if treated minus that if not, by least squares on the same columns. */
    public double leastSquaresDirect(int policy) {
        ChainState state = new ChainState(design.model);
        System.arraycopy(design.start, 0, state.shared, 0, design.start.length);
        double[][] means = new double[runs[0].series.length][1];
        new MeanOutcomes(design, scenes, treatment, dice(0, true)).write(state, means, 0);
        return means[position(policy, 0, MeanOutcomes.TREATED)][0]
                - means[position(policy, 0, MeanOutcomes.UNTREATED)][0];
    }

    /** Of that least-squares fit. */
    public double residualSd() {
        return design.unit;
    }

    /** The posterior mean of the number of components that have units. */
    public double occupied() {
        return perDraw(run -> run.occupied);
    }

    /** The posterior mean of the last component's weight, which is all that the truncation cuts off. */
    public double lastWeight() {
        return perDraw(run -> run.lastWeight);
    }

    private double perDraw(ToDoubleFunction<Run> total) {
        double sum = 0;
        for (Run run : runs) {
            sum += total.applyAsDouble(run) / run.series[0].length;
        }
        return sum / runs.length;
    }
}
