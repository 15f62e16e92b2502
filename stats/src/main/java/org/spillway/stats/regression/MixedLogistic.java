package org.spillway.stats.regression;

import java.util.Arrays;
import java.util.List;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.stats.regression.MixedLikelihood.Point;

/** A logistic model with a normal intercept for each cluster, fitted by maximum likelihood. */
public final class MixedLogistic {
    private static final int MOST_STEPS = 100;
    private static final double LARGEST_SIGMA = 15;

    private final Basis basis;
    private final double[][] x;
    private final MixedLikelihood likelihood;
    private final Point best;
    private final List<Parameter> parameters;
    private int iterations;
    private boolean converged = true;

    /**
     * Fits the model to units of both kinds.
     *
     * @param points those of a Gauss–Hermite rule, or 0 to integrate accurately
     */
    public MixedLogistic(
            List<String> names, double[][] rows, boolean[] treated, Clusters clusters, int points, Cores cores) {
        double[] ones = new double[rows.length];
        Arrays.fill(ones, 1);
        basis = new Basis(names, rows, clusters.units(), ones, cores).requireAll("the propensity model");
        x = Arrays.stream(rows).map(basis::rotate).toArray(double[][]::new);
        likelihood = new MixedLikelihood(x, treated, clusters, points, cores);
        int p = basis.size();
        Point plain = likelihood.at(Arrays.copyOf(Logistic.fit(basis, x, treated, cores), p + 1));
        // Clusters of one say nothing about σ.
        Point mixed = clusters.largest() > 1 ? climb(plain, treated, clusters) : plain;
        boolean varies = mixed.theta[p] > 1e-5 && mixed.value > plain.value;
        best = varies ? mixed : plain;
        int free = varies ? p + 1 : p;
        parameters = Sandwich.of(best.scores, free).solve(best.theta, ridged(best.information(free)));
        if (!varies) {
            parameters.add(Parameter.fixed(0, clusters.count()));
        }
    }

    /** Newton's method, from the same start whatever was fitted before. */
    private Point climb(Point plain, boolean[] treated, Clusters clusters) {
        int p = basis.size();
        boolean pure = Arrays.stream(clusters.units())
                .allMatch(unit -> treated[unit] == treated[clusters.members(clusters.of(unit))[0]]);
        double[] start = plain.theta.clone();
        start[p] = 0.75;
        Point point = likelihood.at(start);
        for (; iterations < MOST_STEPS; iterations++) {
            if (pure || point.theta[p] > LARGEST_SIGMA) {
                throw new EstimationException(
                        "the propensity model has separation by cluster: " + (pure ? "every" : "nearly every")
                                + " cluster is treated wholly or not at all, so sigma has no usable estimate"
                                + " and the data say nothing of allocations in between");
            }
            double[][] information = point.information(p + 1);
            double[] step = ridged(information).solve(point.gradient);
            double gain = Forms.dot(step, point.gradient);
            if (gain < 1e-14) {
                return point;
            }
            point = along(point, step, gain);
        }
        converged = false;
        return point;
    }

    private Point along(Point from, double[] step, double gain) {
        double length = 1 / Math.max(1, Math.abs(step[step.length - 1]));
        while (true) {
            double[] theta = from.theta.clone();
            Forms.add(theta, length, step);
            theta[theta.length - 1] = Math.abs(theta[theta.length - 1]);
            Point to = likelihood.at(theta);
            // So small a gain is lost in the rounding of the likelihood.
            if (to.value >= from.value || !(length * gain > 1e-6)) {
                return to;
            }
            length /= 2;
        }
    }

    /** The factor of the information, with enough added to its diagonal to make it positive definite. */
    private static Cholesky ridged(double[][] information) {
        Cholesky factor = PackedTriangle.definite(information);
        int last = information.length - 1;
        // The exact likelihood is concave in β, so it is σ that needs the help.
        int first = PackedTriangle.definite(Arrays.copyOf(information, last)) == null ? 0 : last;
        for (double ridge = 1e-6; factor == null; ridge *= 4) {
            if (ridge > 1e20) {
                throw new EstimationException("the propensity model's information cannot be computed for these data");
            }
            for (int j = first; j <= last; j++) {
                information[j][j] += ridge;
            }
            factor = PackedTriangle.definite(information);
        }
        return factor;
    }

    /** The fitted chances of a treatment: the one that was fitted, or one drawn with this chance among those. */
    public Chances chances(boolean[] treated, double randomization) {
        return new Chances(x, treated, best.theta, randomization);
    }

    /** θ = (β, σ), in the basis in which {@link JointChance} gives scores. */
    public List<Parameter> parameters() {
        return parameters;
    }

    public List<Coefficient> coefficients() {
        return basis.coefficients(parameters);
    }

    public double sigma() {
        return best.theta[basis.size()];
    }

    public double logLikelihood() {
        return best.value;
    }

    public int iterations() {
        return iterations;
    }

    public boolean converged() {
        return converged;
    }
}
