package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.stats.numeric.Require;

/** Each unit's treatment, as a number that is 0 for control: the number of an arm, or a dose. */
public final class Treatment {
    /** Enough for the mean of any polynomial in the dose up to the ninth degree. */
    private static final int NODES = 5;

    final String name;
    final double[] values;
    /** The treatments at which means are taken. The first is control, and the last are the levels. */
    final double[] points;
    /** Each point's weight in a mean over the treated. */
    final double[] shares;

    private final List<String> arms;
    private final int levels;
    private final double[] treated;

    private Treatment(String name, double[] values, List<String> arms, double[] doses) {
        this.name = name;
        this.values = values;
        this.arms = arms;
        treated = Arrays.stream(values).filter(value -> value != 0).sorted().toArray();
        if (treated.length == 0) {
            throw new EstimationException("no unit is treated");
        }
        double[] distinct = Arrays.stream(treated).distinct().toArray();
        double[][] rule = arms.isEmpty() && distinct.length > NODES
                ? Quadrature.of(treated, NODES)
                : new double[][] {
                    distinct, Arrays.stream(distinct).map(this::share).toArray()
                };
        levels = arms.size() > 2 ? distinct.length : doses.length;
        points = Stream.of(new double[1], rule[0], doses)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        shares = new double[points.length];
        System.arraycopy(rule[1], 0, shares, 1, rule[1].length);
    }

    /** Two arms or more. Each unit's value is the position of its arm, and the first is control. Each must have units. */
    public static Treatment arms(String name, double[] values, List<String> arms) {
        Require.atLeast("the number of arms", arms.size(), 2);
        return new Treatment(name, values, arms, new double[0]);
    }

    /** Doses. The levels are those at which effects are wanted. */
    public static Treatment doses(String name, double[] values, double[] levels) {
        return new Treatment(name, values, List.of(), levels);
    }

    /** How many levels have means of their own: the arms other than control if there are several, or the doses asked for. */
    public int levels() {
        return levels;
    }

    private double share(double value) {
        return Arrays.stream(treated).filter(other -> other == value).count() / (double) treated.length;
    }

    /** The treatment of one who is treated with the given chance, and whose luck is a uniform number. */
    double assigned(double chance, double luck) {
        return luck < chance ? treated[Math.min(treated.length - 1, (int) (luck / chance * treated.length))] : 0;
    }

    /** In a model it is one column for each arm but control, or the dose. */
    int terms() {
        return Math.max(1, arms.size() - 1);
    }

    double term(int term, double value) {
        return arms.isEmpty() ? value : value == term + 1 ? 1 : 0;
    }

    /** What follows a name to say which term is meant. */
    String suffix(int term) {
        return terms() == 1 ? "" : "=" + arms.get(term + 1);
    }

    /** Each arm has a residual variance of its own. With doses, the treated share one. */
    int arm(int unit) {
        return arms.isEmpty() ? (values[unit] == 0 ? 0 : 1) : (int) values[unit];
    }
}
