package org.spillway.stats.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillway.stats.graph.Clusters;

/**
 * One block of a stack of estimating equations Σψ = 0, summed over clusters. A block depends only on those before it,
 * so the bread A of the whole stack is block triangular, and A⁻¹ψ is found a block at a time. The sum of its squares is
 * the sandwich A⁻¹BA⁻ᵀ, with every nuisance model in it.
 */
public final class Sandwich {
    /** By equation, then by cluster. */
    private final double[][] terms;

    private Sandwich(double[][] terms) {
        this.terms = terms;
    }

    /** The first of each cluster's ψ at the solution. */
    public static Sandwich of(double[][] byCluster, int equations) {
        double[][] terms = new double[equations][byCluster.length];
        for (int cluster = 0; cluster < byCluster.length; cluster++) {
            for (int k = 0; k < equations; k++) {
                terms[k][cluster] = byCluster[cluster][k];
            }
        }
        return new Sandwich(terms);
    }

    /** One equation, from each cluster's ψ at the solution. */
    public static Sandwich of(double[] byCluster) {
        return new Sandwich(new double[][] {byCluster.clone()});
    }

    /**
     * The mean of a value over the clusters that are not empty.
     *
     * @param slopes the derivatives of the values' sum by the earlier parameters
     */
    public static Parameter mean(double[] values, Clusters clusters, List<Parameter> earlier, double[] slopes) {
        int[] counted = IntStream.range(0, values.length)
                .filter(c -> clusters.members(c).length > 0)
                .toArray();
        double mean = Arrays.stream(counted).mapToDouble(c -> values[c]).reduce(0, Double::sum) / counted.length;
        double[] centred = new double[values.length];
        Arrays.stream(counted).forEach(c -> centred[c] = values[c] - mean);
        return of(centred).given(earlier, slopes).solve(mean, counted.length);
    }

    /** Allows for earlier parameters. There is a row of slopes ∂Σψ/∂θ for each equation. */
    public Sandwich given(List<Parameter> earlier, double[]... slopes) {
        for (int k = 0; k < terms.length; k++) {
            for (int j = 0; j < earlier.size(); j++) {
                Forms.add(terms[k], slopes[k][j], earlier.get(j).influence());
            }
        }
        return this;
    }

    /** The root of one equation, at which Σψ falls at the given rate. */
    public Parameter solve(double root, double information) {
        return new Parameter(
                root, Arrays.stream(terms[0]).map(term -> term / information).toArray());
    }

    /** The roots, at which the information is −∂Σψ/∂θ. */
    public List<Parameter> solve(double[] roots, Cholesky information) {
        double[][] inverse = information.inverse();
        List<Parameter> parameters = new ArrayList<>();
        for (int k = 0; k < terms.length; k++) {
            double[] influence = new double[terms[k].length];
            for (int j = 0; j < terms.length; j++) {
                Forms.add(influence, inverse[k][j], terms[j]);
            }
            parameters.add(new Parameter(roots[k], influence));
        }
        return parameters;
    }
}
