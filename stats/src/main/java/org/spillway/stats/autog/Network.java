package org.spillway.stats.autog;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;

/** The observed data, with the ties in bare arrays. The covariates come first, then the treatment, then the outcome. */
final class Network {
    /** Unit i's neighbours are those from starts[i] up to starts[i + 1]. */
    final int[] starts;

    final int[] neighbours;

    /** What a unit's sum over its neighbours is multiplied by. */
    final double[] weights;

    final int units;
    final int treatment;
    final int outcome;
    final boolean averages;

    private final List<Variable> variables;
    private final double[] means;
    private final double[] sds;
    private final Cores cores;

    Network(Graph graph, List<Variable> variables, AutoGOptions.Neighbours how, Cores cores) {
        this.variables = variables;
        this.cores = cores;
        units = graph.units();
        treatment = variables.size() - 2;
        outcome = variables.size() - 1;
        averages = how == AutoGOptions.Neighbours.MEAN;
        starts = new int[units + 1];
        neighbours = new int[2 * graph.ties()];
        weights = new double[units];
        for (int unit = 0; unit < units; unit++) {
            starts[unit + 1] = starts[unit] + graph.degree(unit);
            weights[unit] = averages ? 1.0 / Math.max(1, graph.degree(unit)) : 1;
            for (int k = 0; k < graph.degree(unit); k++) {
                neighbours[starts[unit] + k] = graph.neighbour(unit, k);
            }
        }
        means = variables.stream().mapToDouble(Variable::mean).toArray();
        sds = variables.stream().mapToDouble(Variable::sd).toArray();
    }

    Variable variable(int index) {
        return variables.get(index);
    }

    double mean(int variable) {
        return means[variable];
    }

    double sd(int variable) {
        return sds[variable];
    }

    double[][] observed() {
        return variables.stream().map(Variable::values).toArray(double[][]::new);
    }

    int degree(int unit) {
        return starts[unit + 1] - starts[unit];
    }

    /**
     * What an isolate has in place of its neighbours' values. A mean of 0 would be far out for a variable such as age,
     * and a few isolates would then decide its coefficient.
     */
    double vacant(int variable) {
        return averages && !variable(variable).binary() ? means[variable] : 0;
    }

    /** Each unit's sum or mean over its neighbours. */
    double[] around(double[] values, double vacant) {
        double[] around = new double[units];
        Arrays.setAll(around, unit -> degree(unit) == 0 ? vacant : weights[unit] * sum(values, unit));
        return around;
    }

    double sum(double[] values, int unit) {
        double sum = 0;
        for (int k = starts[unit]; k < starts[unit + 1]; k++) {
            sum += values[neighbours[k]];
        }
        return sum;
    }

    /** The units whose own value and whose neighbours' values are all known. */
    int[] complete(int variable) {
        double[] values = variable(variable).values();
        return IntStream.range(0, units)
                .filter(unit -> !Double.isNaN(values[unit] + sum(values, unit)))
                .toArray();
    }

    /** Ends the work of any thread once the fit has been interrupted. */
    void check() {
        cores.check();
    }

    Cores cores() {
        return cores;
    }
}
