package org.spillway.stats.autog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillway.stats.autog.AutoGOptions.Neighbours;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;

/** The simulated effects against exact ones, with neighbours so dependent that a unit's treatment feeds back on it. */
class GFormulaTest {
    private static final int UNITS = 8;
    private static final int STATES = 1 << UNITS;
    private static final Graph GRAPH =
            Graph.of(UNITS, new int[] {0, 1, 0, 2, 0, 3, 0, 4, 1, 2, 2, 3, 4, 5, 5, 6, 6, 4, 6, 7});
    private static final List<Double> ALLOCATIONS = List.of(0.3, 0.7);
    private static final int L = 0;
    private static final int A = 1;
    private static final int Y = 2;
    private static final List<Term> TERMS =
            List.of(Term.INTERCEPT, Term.own(A), Term.around(A), Term.own(L), Term.around(L), Term.around(Y));

    private static Network network(Graph graph, boolean binary, Neighbours how) {
        double[] values =
                IntStream.range(0, graph.units()).mapToDouble(unit -> unit % 2).toArray();
        return new Network(
                graph,
                List.of(
                        new Variable("L", binary, values),
                        new Variable("A", true, values),
                        new Variable("Y", binary, values)),
                how,
                new Cores(1));
    }

    private static ConditionalLaws laws(double[] outcome, double[] covariate, double sd) {
        return new ConditionalLaws(
                new ConditionalLaw(Y, TERMS, outcome, sd),
                List.of(new ConditionalLaw(L, List.of(Term.INTERCEPT, Term.around(L)), covariate, sd)));
    }

    private static int bit(int state, int unit) {
        return (state >> unit) & 1;
    }

    private static int count(int state, int unit) {
        int count = 0;
        for (int k = 0; k < GRAPH.degree(unit); k++) {
            count += bit(state, GRAPH.neighbour(unit, k));
        }
        return count;
    }

    /** Besag's joint law: each state's chance, from each unit's offset and each tie's weight. */
    private static double[] joint(IntToDoubleFunction offset, double[] tieWeights) {
        double[] law = new double[STATES];
        law[0] = 1;
        for (int unit = 0; unit < UNITS; unit++) {
            double odds = Math.exp(offset.applyAsDouble(unit));
            for (int state = 0; state < 1 << unit; state++) {
                law[state | (1 << unit)] = law[state] * odds;
            }
        }
        double total = 0;
        for (int state = 0; state < STATES; state++) {
            law[state] *= tieWeights[state];
            total += law[state];
        }
        for (int state = 0; state < STATES; state++) {
            law[state] /= total;
        }
        return law;
    }

    private static double[] tieWeights(double dependence) {
        return IntStream.range(0, STATES)
                .mapToDouble(state -> Math.exp(dependence
                        / 2
                        * IntStream.range(0, UNITS)
                                .map(unit -> bit(state, unit) * count(state, unit))
                                .sum()))
                .toArray();
    }

    /** The definitions of section 3, from the outcomes' law under each vector of treatments. */
    private static DoubleFunction<ArmMeans> enumerate(IntFunction<double[]> outcomes) {
        List<double[]> laws = IntStream.range(0, STATES).mapToObj(outcomes).toList();
        return allocation -> {
            double[] arms = new double[2];
            for (int a = 0; a < STATES; a++) {
                for (int unit = 0; unit < UNITS; unit++) {
                    int others = Integer.bitCount(a) - bit(a, unit);
                    double chance = Math.pow(allocation, others) * Math.pow(1 - allocation, UNITS - 1 - others);
                    for (int y = 0; y < STATES; y++) {
                        arms[bit(a, unit)] += chance * laws.get(a)[y] * bit(y, unit) / UNITS;
                    }
                }
            }
            return new ArmMeans(allocation, arms[0], arms[1]);
        };
    }

    private static void agrees(
            Network network,
            ConditionalLaws laws,
            List<Double> allocations,
            int blocks,
            double precision,
            DoubleFunction<ArmMeans> exact) {
        AutoGOptions options =
                new AutoGOptions(allocations, Neighbours.SUM, AutoGOptions.Fitting.CODING, 16, 0, 4, 0, 1);
        GFormula formula = new GFormula(network, options, 25);
        List<ArmMeans> arms = GFormula.grid(options).stream().map(exact::apply).toList();
        List<double[]> values = Arrays.stream(AutoG.seeds(blocks, new SplittableRandom(1)))
                .mapToObj(seed -> formula.block(laws, seed))
                .toList();
        for (int k = 0; k < formula.estimands().size(); k++) {
            int at = k;
            double[] column = values.stream().mapToDouble(block -> block[at]).toArray();
            double error = RunningMoments.sd(column) / Math.sqrt(blocks);
            GFormula.Estimand estimand = formula.estimands().get(k);
            assertThat(error).isLessThan(precision);
            assertThat(RunningMoments.mean(column))
                    .as("%s at %s", estimand.name(), estimand.allocation())
                    .isCloseTo(estimand.value().applyAsDouble(arms), within(4 * error + 1e-6));
        }
    }

    @Test
    void binaryOutcomesAgreeWithEnumerationOfCovariatesTreatmentsAndOutcomes() {
        double[] b = {-1.2, -1.5, -0.6, 0.8, 0.3, 0.9};
        double[] covariates = joint(unit -> -0.9, tieWeights(0.6));
        double[] ties = tieWeights(b[5]);
        DoubleFunction<ArmMeans> exact = enumerate(a -> {
            double[] mixed = new double[STATES];
            for (int state = 0; state < STATES; state++) {
                int l = state;
                double[] given = joint(
                        unit -> b[0]
                                + b[1] * bit(a, unit)
                                + b[2] * count(a, unit)
                                + b[3] * bit(l, unit)
                                + b[4] * count(l, unit),
                        ties);
                for (int y = 0; y < STATES; y++) {
                    mixed[y] += covariates[l] * given[y];
                }
            }
            return mixed;
        });
        agrees(
                network(GRAPH, true, Neighbours.SUM),
                laws(b, new double[] {-0.9, 0.6}, Double.NaN),
                ALLOCATIONS,
                4000,
                0.002,
                exact);
    }

    /** With means there is no joint law, and the field is what sweeping the units in order settles to. */
    @Test
    void neighbourMeansAgreeWithTheExactLawOfTheSweep() {
        double[] b = {-0.4, -1.5, -1.2, 0, 0, 1.8};
        DoubleFunction<ArmMeans> exact = enumerate(a -> {
            double[] law = new double[STATES];
            law[0] = 1;
            double[][] chances = new double[UNITS][STATES];
            IntStream.range(0, UNITS)
                    .forEach(unit -> Arrays.setAll(
                            chances[unit],
                            y -> 1
                                    / (1
                                            + Math.exp(-b[0]
                                                    - b[1] * bit(a, unit)
                                                    - (b[2] * count(a, unit) + b[5] * count(y, unit))
                                                            / GRAPH.degree(unit)))));
            for (int step = 0; step < 20 * UNITS; step++) {
                int unit = step % UNITS;
                for (int y = 0; y < STATES; y++) {
                    if (bit(y, unit) == 0) {
                        double both = law[y] + law[y | (1 << unit)];
                        law[y | (1 << unit)] = both * chances[unit][y];
                        law[y] = both * (1 - chances[unit][y]);
                    }
                }
            }
            return law;
        });
        agrees(
                network(GRAPH, true, Neighbours.MEAN),
                laws(b, new double[] {0, 0}, Double.NaN),
                List.of(0.0, 0.5, 1.0),
                4000,
                0.008,
                exact);
    }

    @ParameterizedTest
    @EnumSource(Neighbours.class)
    void gaussianOutcomesAgreeWithTheClosedForm(Neighbours how) {
        double[] b = {0.5, 2, -0.7, 0.3, 0.2, how == Neighbours.SUM ? 0.25 : 0.7};
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(UNITS);
        RealMatrix w = MatrixUtils.createRealMatrix(UNITS, UNITS);
        for (int unit = 0; unit < UNITS; unit++) {
            for (int k = 0; k < GRAPH.degree(unit); k++) {
                w.setEntry(unit, GRAPH.neighbour(unit, k), how == Neighbours.SUM ? 1 : 1.0 / GRAPH.degree(unit));
            }
        }
        RealVector ones = MatrixUtils.createRealVector(new double[UNITS]).mapAdd(1);
        RealVector covariate =
                MatrixUtils.inverse(identity.subtract(w.scalarMultiply(0.2))).operate(ones);
        RealMatrix m = MatrixUtils.inverse(identity.subtract(w.scalarMultiply(b[5])));
        RealMatrix effects = m.multiply(identity.scalarMultiply(b[1]).add(w.scalarMultiply(b[2])));
        double base = m.operate(covariate
                                .mapMultiply(b[3])
                                .add(w.operate(covariate).mapMultiply(b[4]))
                                .mapAdd(b[0]))
                        .dotProduct(ones)
                / UNITS;
        double own = effects.getTrace() / UNITS;
        double others = effects.operate(ones).dotProduct(ones) / UNITS - own;
        agrees(
                network(GRAPH, false, how),
                laws(b, new double[] {1, 0.2}, 1),
                ALLOCATIONS,
                3000,
                0.01,
                allocation -> new ArmMeans(allocation, base + allocation * others, base + allocation * others + own));
    }

    @Test
    void aHubWithMoreNeighboursThanAByteCountsThemAll() {
        int leaves = 700;
        Network star = network(
                Graph.of(
                        leaves + 1,
                        IntStream.range(0, 2 * leaves)
                                .map(k -> k % 2 * (k / 2 + 1))
                                .toArray()),
                true,
                Neighbours.SUM);
        BinaryChains chains = new BinaryChains(star);
        IntStream.rangeClosed(1, leaves).forEach(leaf -> chains.set(leaf, 3, 1));
        double[] cells = new double[Chains.LANES * star.units];
        chains.addAround(1, cells);
        assertThat(Arrays.copyOf(cells, Chains.LANES)).containsExactly(0, 0, 0, leaves, 0, 0, 0, 0);
        Arrays.fill(cells, 30.0 - leaves);
        chains.sweep(
                new ConditionalLaw(Y, List.of(Term.around(Y)), new double[] {1}, Double.NaN),
                cells,
                new SplittableRandom(1));
        assertThat(chains.word(0)).isEqualTo(1L << 24);
    }
}
