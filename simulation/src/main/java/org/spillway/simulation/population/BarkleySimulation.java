package org.spillway.simulation.population;

import org.spillway.stats.numeric.Binomial;
import org.spillway.stats.numeric.NormalGrid;
import org.spillway.stats.numeric.Roots;
import org.spillway.stats.regression.Forms;

/** The simulation of Barkley et al. (2020), section 6: people who choose their treatment, in clusters of three sizes. */
public final class BarkleySimulation {
    public static final int CLUSTERS = 125;
    public static final String PROPENSITY = "L1 + L2";

    private static final int[] SIZES = {8, 22, 40};
    private static final double[] SHARES = {0.4, 0.35, 0.25};

    /** The paper's text has 0.1, but the truths in its table 1 are those of −0.1. */
    private static final double RISK_INTERCEPT = -0.1;

    // The log odds of treatment have a normal part that a cluster shares, and one for each person. So do the outcome's.
    private static final double SHARED_SD = Math.sqrt(0.75 * 0.75 + 0.025 * 0.025);
    private static final double OWN_SD = StrictMath.hypot(0.015 * 5, 0.025 * 0.2);
    private static final double RISK_MEAN = RISK_INTERCEPT - 0.05 * 40 + 0.5 * 6;
    private static final double RISK_SD = Math.sqrt(0.25 * 0.25 + 0.5 * 0.5 * (1 + 0.2 * 0.2));

    /** The means of everyone, the untreated and the treated under one policy. */
    public record Truth(double all, double untreated, double treated) {}

    private BarkleySimulation() {}

    /** Has the columns cluster, L1, L2, the treatment A and the outcome Y. */
    public static Population draw(int clusters, long seed) {
        SeededRandom draws = new SeededRandom(seed);
        int[] sizes = new int[clusters];
        for (int c = 0; c < clusters; c++) {
            double u = draws.uniform();
            sizes[c] = SIZES[u < SHARES[0] ? 0 : u < SHARES[0] + SHARES[1] ? 1 : 2];
        }
        return draw(sizes, draws);
    }

    /** The same people, in clusters of other sizes. */
    public static Population draw(int[] sizes, long seed) {
        return draw(sizes, new SeededRandom(seed));
    }

    private static Population draw(int[] sizes, SeededRandom draws) {
        Population population = new Population("cluster", "L1", "L2", "A", "Y");
        for (int c = 0; c < sizes.length; c++) {
            double place = draws.normal(6, 1);
            double intercept = draws.normal(0, 0.75);
            double[][] rows = new double[sizes[c]][];
            int treated = 0;
            for (int i = 0; i < rows.length; i++) {
                double l1 = draws.normal(40, 5);
                double l2 = draws.normal(place, 0.2);
                int a = draws.bernoulli(SeededRandom.expit(0.75 - 0.015 * l1 - 0.025 * l2 + intercept));
                rows[i] = new double[] {c + 1.0, l1, l2, a, 0};
                treated += a;
            }
            for (double[] row : rows) {
                row[4] = draws.bernoulli(SeededRandom.expit(
                        RISK_INTERCEPT - 0.05 * row[1] + 0.5 * row[2] + effect(row[3], treated, rows.length)));
                population.add(row);
            }
        }
        return population;
    }

    private static double effect(double a, int treated, int n) {
        double others = (treated - a) / Math.max(1, n - 1);
        return -0.5 * a + 0.2 * others - 0.25 * a * others;
    }

    /** The estimands of cluster-policy, by quadrature from the design alone. */
    public static Truth truth(double alpha) {
        double centre = Roots.between(mean -> meanChance(mean, StrictMath.hypot(SHARED_SD, OWN_SD)) - alpha, -30, 30);
        double all = 0;
        double untreated = 0;
        double treated = 0;
        for (int k = 0; k < SIZES.length; k++) {
            int n = SIZES[k];
            NormalGrid grid = new NormalGrid(SHARED_SD, n);
            double[] omega = new double[n + 1];
            for (int node = 0; node < grid.size(); node++) {
                Forms.add(
                        omega,
                        SHARES[k] * grid.weight(node),
                        new Binomial(meanChance(centre + SHARED_SD * grid.node(node), OWN_SD)).chances(n));
            }
            for (int s = 0; s <= n; s++) {
                double risk0 = s == n ? 0 : meanChance(RISK_MEAN + effect(0, s, n), RISK_SD);
                double risk1 = s == 0 ? 0 : meanChance(RISK_MEAN + effect(1, s, n), RISK_SD);
                all += omega[s] * ((n - s) * risk0 + s * risk1) / n;
                untreated += omega[s] * risk0;
                treated += omega[s] * risk1;
            }
        }
        return new Truth(all, untreated, treated);
    }

    private static double meanChance(double mean, double sd) {
        NormalGrid grid = new NormalGrid(sd, 1);
        double sum = 0;
        for (int node = 0; node < grid.size(); node++) {
            sum += grid.weight(node) * SeededRandom.expit(mean + sd * grid.node(node));
        }
        return sum;
    }
}
