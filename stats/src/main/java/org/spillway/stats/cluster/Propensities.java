package org.spillway.stats.cluster;

import java.util.List;
import java.util.function.IntFunction;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.regression.Chances;
import org.spillway.stats.regression.Forms;
import org.spillway.stats.regression.JointChance;
import org.spillway.stats.regression.MixedLogistic;
import org.spillway.stats.regression.Parameter;

/** The fitted chance f of the treatments in each of some sets of units: clusters, or neighbourhoods. */
public final class Propensities {
    private final List<Parameter> parameters;
    private final double[] logs;
    private final double[][] scores;

    public Propensities(MixedLogistic model, Chances chances, int sets, IntFunction<int[]> units, Cores cores) {
        parameters = model.parameters();
        logs = new double[sets];
        scores = new double[sets][];
        cores.forEach(sets, set -> {
            JointChance joint = chances.joint(units.apply(set));
            logs[set] = joint.log();
            scores[set] = joint.score();
        });
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    public double log(int set) {
        return logs[set];
    }

    /** ∂ log f / ∂θ. */
    public double[] score(int set) {
        return scores[set];
    }

    /** The gradient of the sum of values, one a set, that are each proportional to 1 / f. */
    public double[] slopes(double[] values) {
        double[] slopes = new double[parameters.size()];
        for (int set = 0; set < values.length; set++) {
            Forms.add(slopes, -values[set], scores[set]);
        }
        return slopes;
    }
}
