package org.spillway.simulation.population;

/** The first simulation of McNealis, Moodie and Dean, section 5: networks of 30, in which like is tied to like. */
public final class McNealisSimulation {
    public static final int CLUSTERS = 30;
    public static final String PROPENSITY = "abs(X1) + abs(X1):X2 + H";
    public static final String OUTCOME_MODEL = "Z * share(Z) + abs(X1) * X2";

    private static final int SIZE = 30;
    private static final double TIE_IF_ALIKE = SeededRandom.expit(-2.5 + 1.5);
    private static final double TIE_IF_UNLIKE = SeededRandom.expit(-2.5);

    private McNealisSimulation() {}

    /** Has the columns cluster, H, X1, X2, the treatment Z and the outcome Y. */
    public static Population draw(int clusters, long seed) {
        SeededRandom draws = new SeededRandom(seed);
        Population population = new Population("cluster", "H", "X1", "X2", "Z", "Y");
        for (int c = 0; c < clusters; c++) {
            double intercept = draws.normal(0, 1);
            int[] h = new int[SIZE];
            double[] x1 = new double[SIZE];
            int[] x2 = new int[SIZE];
            int[] z = new int[SIZE];
            int[] degrees = new int[SIZE];
            int[] counts = new int[SIZE];
            for (int i = 0; i < SIZE; i++) {
                h[i] = draws.bernoulli(0.5);
                x1[i] = draws.normal(0, 1);
                x2[i] = draws.bernoulli(0.5);
                z[i] = draws.bernoulli(
                        SeededRandom.expit(0.1 + 0.2 * Math.abs(x1[i]) * (1 + x2[i]) - h[i] + intercept));
                for (int j = 0; j < i; j++) {
                    if (draws.uniform() < (h[i] == h[j] ? TIE_IF_ALIKE : TIE_IF_UNLIKE)) {
                        population.tie(c * SIZE + j, c * SIZE + i);
                        degrees[i]++;
                        degrees[j]++;
                        counts[i] += z[j];
                        counts[j] += z[i];
                    }
                }
            }
            for (int i = 0; i < SIZE; i++) {
                double share = counts[i] / (double) Math.max(1, degrees[i]);
                double mean = 2 + 2 * z[i] + share * (1 + z[i]) + 2 * x2[i] - Math.abs(x1[i]) * (1.5 + 3 * x2[i]);
                population.add(c + 1.0, h[i], x1[i], x2[i], z[i], draws.normal(mean, 1));
            }
        }
        return population;
    }

    /** The true direct effect: 2 plus the expected share of neighbours treated, which is 0 for an isolate. */
    public static double direct(double alpha) {
        return 2 + alpha * (1 - StrictMath.pow(1 - (TIE_IF_ALIKE + TIE_IF_UNLIKE) / 2, SIZE - 1));
    }
}
