package org.spillway.stats.network;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.spillway.stats.formula.ModelMatrix;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Binomial;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.regression.Basis;
import org.spillway.stats.regression.LinearModel;

/** The outcome model's rows, as observed and as expected under an allocation. */
public final class OutcomeRows {
    private final Exposures exposures;
    private final ModelMatrix matrix;
    private final Cores cores;
    private final double[][] observed;

    public OutcomeRows(Exposures exposures, ModelMatrix matrix, Cores cores) {
        this.exposures = exposures;
        this.matrix = matrix;
        this.cores = cores;
        observed = new double[exposures.graph().units()][];
        int[] units = exposures.data().measured().units();
        cores.forEach(
                units.length,
                i -> observed[units[i]] =
                        matrix.row(units[i], exposures.data().arm(units[i]), exposures.count(units[i])));
    }

    Basis basis(Clusters fitted, double[] weights) {
        return new Basis(matrix.names(), observed, fitted.units(), weights, cores);
    }

    LinearModel fit(Basis basis, Clusters fitted, double[] weights, boolean multilevel) {
        return new LinearModel(basis, observed, exposures.data().outcomes(), weights, fitted, multilevel, cores);
    }

    double[] observed(int unit) {
        return observed[unit];
    }

    /** Each cluster's mean row with its own treatment set, exactly over the binomial count of treated neighbours (equation 4). */
    double[][] expected(int arm, double alpha) {
        Clusters measured = exposures.data().measured();
        Binomial policy = new Binomial(alpha);
        Map<Integer, double[]> byDegree = new ConcurrentHashMap<>();
        double[][] means = new double[measured.count()][matrix.names().size()];
        cores.forEach(means.length, cluster -> {
            int[] units = measured.members(cluster);
            for (int unit : units) {
                cores.check();
                double[] chances = byDegree.computeIfAbsent(exposures.graph().degree(unit), policy::chances);
                matrix.addExpectedRow(unit, arm, chances, means[cluster]);
            }
            Arrays.setAll(means[cluster], j -> means[cluster][j] / Math.max(1, units.length));
        });
        return means;
    }
}
