package org.spillway.stats.autog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.EstimationException;

/** Fits the auto-models to one network, and simulates it under each allocation. */
public final class AutoG {
    /** Each draw of the parameters gets one block of chains for this many that the estimate has. */
    private static final int BLOCKS_PER_DRAW = 32;

    private final Network network;
    private final AutoGOptions options;
    private final SplittableRandom random;
    private final DoubleConsumer progress;
    private final int drawBlocks;
    private final AtomicLong blocksDone = new AtomicLong();

    private AutoG(Network network, AutoGOptions options, DoubleConsumer progress) {
        this.network = network;
        this.options = options;
        this.progress = progress;
        random = new SplittableRandom(options.seed());
        drawBlocks = Math.max(1, options.blocks() / BLOCKS_PER_DRAW);
    }

    /**
     * No bit of the result depends on the number of threads.
     *
     * @param outcome may be NaN for some units. The other variables may not
     * @param progress is told the share that is done, from any thread
     * @throws EstimationException if these data cannot give a fit
     */
    public static AutoGFit fit(
            Graph graph,
            List<Variable> covariates,
            Variable treatment,
            Variable outcome,
            AutoGOptions options,
            Cores cores,
            DoubleConsumer progress) {
        List<Variable> variables = Stream.concat(covariates.stream(), Stream.of(treatment, outcome))
                .toList();
        for (int k = 0; k < variables.size(); k++) {
            check(variables.get(k), graph.units(), k == variables.size() - 1);
        }
        if (!treatment.binary()) {
            throw new IllegalArgumentException(treatment.name() + " is continuous; expected a binary treatment");
        }
        if (graph.ties() == 0) {
            throw new EstimationException("no two units are tied, so there is no network to fit");
        }
        return new AutoG(new Network(graph, variables, options.neighbours(), cores), options, progress).fit();
    }

    private AutoGFit fit() {
        int[] complete = network.complete(network.outcome);
        int[] rows = rows(complete);
        FittedModel outcome = new FittedModel(AutoModel.ofOutcome(network, rows)).requireNoSeparation();
        FittedModel covariates = new FittedModel(AutoModel.ofCovariates(
                network,
                complete.length == network.units
                        ? rows
                        : rows(IntStream.range(0, network.units).toArray())));
        ConditionalLaws laws = new ConditionalLaws(outcome.laws().get(0), covariates.laws());
        AutoGFit.Mixing mixing =
                BurnInCoupling.measure(network, laws, GFormula.grid(options), options.burnIn(), random.split());
        int burnIn = options.burnIn() == 0 ? mixing.sweeps() : options.burnIn();
        GFormula formula = new GFormula(network, options, burnIn);
        int wanted = mixing.apart().isEmpty() ? options.draws() : 0;
        double work = options.blocks() + (double) wanted * drawBlocks;
        long[] seeds = seeds(options.blocks(), random.split());
        double[][] blocks = new double[mixing.improper().isEmpty() ? seeds.length : 0][];
        network.cores().forEach(blocks.length, i -> blocks[i] = block(formula, laws, seeds[i], work));
        // Every draw takes the same chains' random numbers, so that little of their spread is Monte Carlo error.
        ParameterDraws draws = wanted == 0
                ? ParameterDraws.NONE
                : ParameterDraws.of(
                        wanted,
                        ParameterDraws.source(outcome, options.fitting(), burnIn),
                        ParameterDraws.source(covariates, options.fitting(), burnIn),
                        drawn -> means(Arrays.stream(seeds, 0, drawBlocks)
                                .mapToObj(seed -> block(formula, drawn, seed, work))
                                .toArray(double[][]::new)),
                        random.split(),
                        network.cores());
        return new AutoGFit(
                effects(formula, blocks, draws),
                conditionals(laws, draws),
                complete.length,
                rows.length,
                Math.max(outcome.iterations(), covariates.iterations()),
                mixing,
                Chains.LANES * options.blocks(),
                burnIn,
                draws.count());
    }

    /** The most memory that each thread of a fit holds at once, in bytes. */
    public static long bytesPerThread(int units, List<Variable> covariates) {
        long continuous =
                covariates.stream().filter(covariate -> !covariate.binary()).count();
        return (long) Double.BYTES * units * (Chains.LANES * (continuous + 4) + 3L * covariates.size());
    }

    private static void check(Variable variable, int units, boolean mayLack) {
        if (variable.values().length != units) {
            throw new IllegalArgumentException(
                    variable.name() + " has " + variable.values().length + " values; expected " + units);
        }
        for (double value : variable.values()) {
            if (!(variable.binary() ? value == 0 || value == 1 : Double.isFinite(value))
                    && !(mayLack && Double.isNaN(value))) {
                throw new IllegalArgumentException(variable.name() + " has the value " + value + "; expected "
                        + (variable.binary() ? "0 or 1" : "a finite number"));
            }
        }
    }

    static long[] seeds(int count, SplittableRandom random) {
        long[] seeds = new long[count];
        Arrays.setAll(seeds, i -> random.nextLong());
        return seeds;
    }

    private int[] rows(int[] candidates) {
        return options.fitting() == AutoGOptions.Fitting.CODING
                ? IndependentSet.among(network, candidates)
                : candidates;
    }

    private double[] block(GFormula formula, ConditionalLaws laws, long seed, double work) {
        double[] effects = formula.block(laws, seed);
        progress.accept(blocksDone.incrementAndGet() / work);
        return effects;
    }

    private static double[] column(double[][] blocks, int estimand) {
        return Arrays.stream(blocks).mapToDouble(block -> block[estimand]).toArray();
    }

    private static double[] means(double[][] blocks) {
        return IntStream.range(0, blocks[0].length)
                .mapToDouble(k -> RunningMoments.mean(column(blocks, k)))
                .toArray();
    }

    private static List<AutoGFit.Effect> effects(GFormula formula, double[][] blocks, ParameterDraws draws) {
        List<AutoGFit.Effect> effects = new ArrayList<>();
        for (GFormula.Estimand estimand : formula.estimands()) {
            double[] values = column(blocks, effects.size());
            effects.add(new AutoGFit.Effect(
                    estimand.name(),
                    estimand.allocation(),
                    estimand.versus(),
                    RunningMoments.mean(values),
                    draws.effectSe(effects.size()),
                    RunningMoments.sd(values) / Math.sqrt(values.length)));
        }
        return List.copyOf(effects);
    }

    private List<AutoGFit.Conditional> conditionals(ConditionalLaws laws, ParameterDraws draws) {
        List<AutoGFit.Conditional> conditionals = new ArrayList<>();
        for (ConditionalLaw law : laws.all()) {
            List<AutoGFit.Slope> slopes = IntStream.range(0, law.terms().size())
                    .mapToObj(j -> new AutoGFit.Slope(
                            law.terms().get(j).name(network),
                            law.coefficients()[j],
                            draws.coefficientSe(conditionals.size(), j)))
                    .toList();
            conditionals.add(
                    new AutoGFit.Conditional(network.variable(law.variable()).name(), law.sd(), slopes));
        }
        return List.copyOf(conditionals);
    }
}
