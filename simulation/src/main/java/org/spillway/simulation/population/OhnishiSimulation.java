package org.spillway.simulation.population;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spillway.stats.doi.Centrality;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;

/** One draw of a scenario of Ohnishi, Karmakar and Sabbaghi, section 5, with the exact effects for its units. */
public final class OhnishiSimulation {
    public static final int SCENARIOS = 7;
    public static final int UNITS = 1000;
    /** The exposure of scenario 1, with which every scenario is fitted. */
    public static final String FEATURES = "I(count(Z) / (count(1) + 1))";

    private static final double[] SLOPES = {1.5, 0.5, -0.5, 0.6, -0.6, 0.8, -0.8, 1, -1};
    private static final double TAU = 3;
    private static final double PSI_1 = 2;
    private static final double PSI_2 = 0.5;

    private final int scenario;
    private final Graph graph;
    /** What each unit's treatment counts for among its neighbours. */
    private final double[] importance;

    private final Population population;
    private double direct;
    private double spillover;

    /** The mean of the outcome's multiplier over assignments, and that of the exposure times it. */
    private record Moments(double factor, double exposure) {}

    /** Has the {@link #covariates}, the treatment Z and the outcome Y. */
    public OhnishiSimulation(int scenario, RandomGraph kind, int units, int degree, long seed) {
        this.scenario = scenario;
        SeededRandom draws = new SeededRandom(seed);
        int[] ends = kind.ends(units, degree, draws);
        graph = Graph.of(units, ends);
        importance = scenario >= 2 && scenario <= 5
                ? centrality(graph)
                : DoubleStream.generate(() -> 1).limit(units).toArray();
        population = new Population((covariates(scenario) + ",Z,Y").split(",", -1));
        for (int k = 0; k < ends.length; k += 2) {
            population.tie(ends[k], ends[k + 1]);
        }
        int[] z = IntStream.range(0, units).map(unit -> draws.bernoulli(0.5)).toArray();
        double[] sums = graph.sums(IntStream.range(0, units)
                .mapToDouble(unit -> z[unit] * importance[unit])
                .toArray());
        int columns = scenario == SCENARIOS ? SLOPES.length : 1;
        for (int unit = 0; unit < units; unit++) {
            double[] row = new double[columns + 2];
            double base = -1;
            for (int j = 0; j < columns; j++) {
                row[j] = draws.normal(0, 1);
                base += SLOPES[j] * row[j];
            }
            double hidden = scenario == 6 ? draws.normal(1, 0.5) : 1;
            double exposure = sums[unit] / (graph.degree(unit) + 1);
            double factor = factor(z[unit], exposure);
            row[columns] = z[unit];
            row[columns + 1] = Math.rint(1e6
                            * (mean(base, hidden, z[unit], new Moments(factor, exposure * factor))
                                    + draws.normal(0, 1)))
                    / 1e6;
            population.add(row);
            Moments ifUntreated = moments(unit, 0);
            double untreated = mean(base, hidden, 0, ifUntreated);
            direct += (mean(base, hidden, 1, scenario == 3 ? moments(unit, 1) : ifUntreated) - untreated) / units;
            spillover += (untreated - mean(base, hidden, 0, new Moments(1, 0))) / units;
        }
    }

    public static String covariates(int scenario) {
        return scenario == SCENARIOS
                ? IntStream.rangeClosed(1, SLOPES.length).mapToObj(j -> "X" + j).collect(Collectors.joining(","))
                : "X";
    }

    public Population population() {
        return population;
    }

    /** The E-ATE at allocation 0.5. */
    public double direct() {
        return direct;
    }

    /** The E-ASE at allocation 0.5. */
    public double spillover() {
        return spillover;
    }

    /** The leading eigenvector, with length 1. */
    private static double[] centrality(Graph graph) {
        double[] scores = Centrality.EIGENVECTOR.of(graph, new Cores(1));
        double squares = 0;
        for (double score : scores) {
            squares += score * score;
        }
        double length = Math.sqrt(squares);
        return Arrays.stream(scores).map(score -> score / length).toArray();
    }

    /** All seven formulas. */
    private double mean(double base, double hidden, int z, Moments moments) {
        double own = base + (scenario == 6 ? PSI_2 * hidden : 0) + (scenario == 3 ? 0 : z * TAU * hidden);
        return own * moments.factor + PSI_1 * hidden * moments.exposure;
    }

    private double factor(int z, double exposure) {
        return scenario == 5 ? StrictMath.cos(Math.PI * PSI_2 * exposure) : StrictMath.exp(rate(z) * exposure);
    }

    private double rate(int z) {
        return scenario == 4 || (scenario == 3 && z == 1) ? -PSI_2 : 0;
    }

    /** The exposure is a sum of independent terms, so its generating functions are products. */
    private Moments moments(int unit, int z) {
        double product = 1;
        double sum = 0;
        double tangents = 0;
        for (int k = 0; k < graph.degree(unit); k++) {
            double step = importance[graph.neighbour(unit, k)] / (graph.degree(unit) + 1);
            if (scenario == 5) {
                double cosine = StrictMath.cos(Math.PI * PSI_2 * step / 2);
                product *= cosine;
                sum += step / 2;
                tangents += step / 2 * StrictMath.sin(Math.PI * PSI_2 * step / 2) / cosine;
            } else {
                double tilt = StrictMath.exp(rate(z) * step);
                product *= (1 + tilt) / 2;
                sum += step * tilt / (1 + tilt);
            }
        }
        double angle = scenario == 5 ? Math.PI * PSI_2 * sum : 0;
        return new Moments(
                product * StrictMath.cos(angle),
                product * (sum * StrictMath.cos(angle) - tangents * StrictMath.sin(angle)));
    }
}
