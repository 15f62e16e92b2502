package org.spillway.simulation.population;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spillway.stats.graph.Graph;

/**
 * The simulation of Tchetgen Tchetgen, Fulcher and Shpitser, section 5. It has the neighbour means
 * and the parameters of the authors' code, which give the printed results. Its sampler shares nothing with the method's.
 */
public final class TchetgenTchetgenSimulation {
    public static final int UNITS = 800;
    /** That of the paper's sparse network. Its others have 6 and 9. */
    public static final int DEGREE = 3;

    public static final double ALLOCATION = 0.7;

    private static final int SWEEPS = 30;
    private static final int A = 3;
    private static final int Y = 4;

    /** For L1, L2, L3, A and Y in turn: the intercept, and then the coefficients of each, own and among the neighbours. */
    private static final double[] INTERCEPTS = {-1, 0.5, -0.5, -1, -0.3};

    private static final double[][] OWN = {
        {0, 0.1, 0.2}, {0.1, 0, 0.1}, {0.2, 0.1, 0}, {0.2, 0.2, -0.2}, {0.1, 0.1, -0.1, -1}
    };
    private static final double[][] AROUND = {
        {0.1}, {0, 0.1}, {0, 0, 0.1}, {0.3, 0.3, -0.3, 0.7}, {0.2, 0.2, -0.2, -0.9, 0.3}
    };

    private final Graph graph;
    private final SeededRandom draws;
    private final int[][] values;

    /** At {@link #ALLOCATION}. The spillover is on the untreated, against treating no one. */
    public record Truth(double mean, double direct, double spillover) {}

    private TchetgenTchetgenSimulation(Graph graph, long seed) {
        this.graph = graph;
        draws = new SeededRandom(seed);
        values = new int[Y + 1][graph.units()];
    }

    /** Each unit offers this many ties, or one more or fewer. They are paired at random. The few loops and repeats are dropped. */
    public static Graph network(int units, int degree, long seed) {
        SeededRandom draws = new SeededRandom(~seed);
        int[] ends = IntStream.range(0, units)
                .flatMap(unit -> IntStream.range(0, degree - 1 + (int) (3 * draws.uniform()))
                        .map(k -> unit))
                .toArray();
        for (int k = ends.length - 1; k > 0; k--) {
            int other = (int) ((k + 1) * draws.uniform());
            int end = ends[k];
            ends[k] = ends[other];
            ends[other] = end;
        }
        return Graph.of(units, Arrays.copyOf(ends, ends.length - ends.length % 2));
    }

    /** Has the covariates L1, L2 and L3, the treatment A and the outcome Y. */
    public static Population draw(Graph graph, long seed) {
        TchetgenTchetgenSimulation field = new TchetgenTchetgenSimulation(graph, seed);
        field.run(0, A);
        field.run(A, Y);
        field.run(Y, Y + 1);
        Population population = new Population("L1", "L2", "L3", "A", "Y");
        for (int unit = 0; unit < graph.units(); unit++) {
            int at = unit;
            population.add(Arrays.stream(field.values)
                    .mapToDouble(column -> column[at])
                    .toArray());
            for (int k = 0; k < graph.degree(unit) && graph.neighbour(unit, k) < unit; k++) {
                population.tie(graph.neighbour(unit, k), unit);
            }
        }
        return population;
    }

    /** By plain simulation. On 800 units, 250 rounds leave a Monte Carlo error of about 0.0003. */
    public static Truth truth(Graph graph, int rounds) {
        TchetgenTchetgenSimulation field = new TchetgenTchetgenSimulation(graph, 0);
        // The arms under the allocation, and then everyone when no one is treated.
        double[] sums = new double[3];
        double[] counts = new double[3];
        field.run(0, A);
        for (int round = 0; round < 2 * rounds; round++) {
            boolean none = round % 2 == 1;
            field.sweep(0, A);
            Arrays.setAll(field.values[A], unit -> field.draws.bernoulli(none ? 0 : ALLOCATION));
            field.run(Y, Y + 1);
            for (int unit = 0; unit < graph.units(); unit++) {
                int arm = none ? 2 : field.values[A][unit];
                sums[arm] += field.redraw(Y, unit, field.offset(Y, unit));
                counts[arm]++;
            }
        }
        Arrays.setAll(sums, arm -> sums[arm] / counts[arm]);
        return new Truth(sums[0] + ALLOCATION * (sums[1] - sums[0]), sums[1] - sums[0], sums[0] - sums[2]);
    }

    /** Lets these variables mix, and holds the others. */
    private void run(int from, int to) {
        if (to - from > 1) {
            IntStream.range(0, SWEEPS / 3).forEach(sweep -> sweep(from, to));
            return;
        }
        double[] offsets = IntStream.range(0, graph.units())
                .mapToDouble(unit -> offset(from, unit))
                .toArray();
        for (int step = 0; step < SWEEPS * offsets.length; step++) {
            redraw(from, step % offsets.length, offsets[step % offsets.length]);
        }
    }

    private void sweep(int from, int to) {
        for (int unit = 0; unit < graph.units(); unit++) {
            for (int variable = from; variable < to; variable++) {
                redraw(variable, unit, offset(variable, unit));
            }
        }
    }

    /** Gives the chance with which the value was drawn. */
    private double redraw(int variable, int unit, double offset) {
        double chance = SeededRandom.expit(offset + AROUND[variable][variable] * share(variable, unit));
        values[variable][unit] = draws.bernoulli(chance);
        return chance;
    }

    /** The log odds, but for the same variable among the neighbours. */
    private double offset(int variable, int unit) {
        double logOdds = INTERCEPTS[variable];
        for (int other = 0; other < OWN[variable].length; other++) {
            logOdds += OWN[variable][other] * values[other][unit];
            logOdds += variable < A ? 0 : AROUND[variable][other] * share(other, unit);
        }
        return logOdds;
    }

    private double share(int variable, int unit) {
        int count = 0;
        for (int k = 0; k < graph.degree(unit); k++) {
            count += values[variable][graph.neighbour(unit, k)];
        }
        return count / (double) Math.max(1, graph.degree(unit));
    }
}
