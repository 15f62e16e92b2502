package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.spillway.stats.numeric.Cores;

/** The features under a policy: averaged over its assignments, or at a few of them. */
final class FeatureMeans {
    /** The numbers of assignments over which a feature that is not linear is averaged. Both are prime. */
    private static final int MANY = 251;

    private static final int FEW = 31;
    private static final int LARGE_STUDY = 5000;

    final NumberTable observed;
    /** Whether others' treatment can change each column. */
    final boolean[] spills;

    private final FeatureColumns columns;
    private final Treatment treatment;
    private final Cores cores;
    private final int points;
    private final long seed;
    private final boolean linear;

    FeatureMeans(Features features, Units units, long seed, Cores cores) {
        columns = new FeatureColumns(features, units);
        treatment = units.treatment;
        points = features.readsOwnTreatment() ? treatment.points.length : 1;
        this.seed = seed;
        this.cores = cores;
        double[][] seen = columns.exposures(treatment.values);
        observed = columns.table(treatment.values, seen);
        spills = new boolean[observed.width()];
        boolean straight = true;
        for (double chance : new double[] {0, 1}) {
            double[][] end = columns.meanExposures(columns.filled(chance));
            NumberTable mean = columns.table(treatment.values, end);
            for (int j = 0; j < spills.length; j++) {
                spills[j] |= observed.differs(mean, j);
            }
            mean.add(-0.5, mean);
            mean.add(0.5, observed);
            NumberTable halfway = columns.table(treatment.values, halfway(seen, end));
            straight &= IntStream.range(0, spills.length).noneMatch(j -> halfway.differs(mean, j));
        }
        linear = straight;
    }

    private static double[][] halfway(double[][] from, double[][] to) {
        double[][] halfway = new double[from.length][];
        Arrays.setAll(
                halfway,
                k -> IntStream.range(0, from[k].length)
                        .mapToDouble(unit -> (from[k][unit] + to[k][unit]) / 2)
                        .toArray());
        return halfway;
    }

    /** A table for each point of a unit's own treatment, or one for all if no feature reads it. */
    private NumberTable[] tables(double[][] exposures) {
        cores.check();
        NumberTable[] tables = new NumberTable[points];
        Arrays.setAll(tables, point -> columns.table(columns.filled(treatment.points[point]), exposures));
        return tables;
    }

    /** Exact if the features are linear in their shares and counts. */
    NumberTable[] mean(Policy policy) {
        if (!policy.isRandom) {
            return tables(columns.exposures(policy.values));
        }
        if (linear) {
            return tables(columns.meanExposures(policy.values));
        }
        int count = policy.values.length > LARGE_STUDY ? FEW : MANY;
        IntFunction<NumberTable[]> draws = draws(policy, count);
        NumberTable[] means = new NumberTable[points];
        Arrays.setAll(means, point -> new NumberTable(observed.names(), observed.cells().length / observed.width()));
        for (int draw = 0; draw < count; draw++) {
            NumberTable[] tables = draws.apply(draw);
            for (int point = 0; point < points; point++) {
                means[point].add(1.0 / count, tables[point]);
            }
        }
        return means;
    }

    /**
     * Assignments on a random lattice: each follows the policy, and over all of them each unit is treated as often as
     * its chance says. Every policy has the same lattice, so that errors cancel in contrasts.
     */
    IntFunction<NumberTable[]> draws(Policy policy, int count) {
        RandomStream random = RandomStream.split(seed, 1)[0];
        int n = policy.values.length;
        double[] starts = new double[n];
        int[] strides = new int[n];
        for (int unit = 0; unit < n; unit++) {
            starts[unit] = count * random.uniform();
            do {
                strides[unit] = 1 + random.below(count);
            } while (ArithmeticUtils.gcd(strides[unit], count) > 1);
        }
        return draw -> {
            double[] assignment = new double[n];
            Arrays.setAll(
                    assignment,
                    unit -> treatment.assigned(
                            policy.values[unit], (starts[unit] + (double) draw * strides[unit]) % count / count));
            return tables(columns.exposures(assignment));
        };
    }
}
