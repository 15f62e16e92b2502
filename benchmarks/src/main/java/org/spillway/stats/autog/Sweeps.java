package org.spillway.stats.autog;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;

/** Gibbs sweeps of one field, as the product does them and in plainer ways. */
public final class Sweeps {
    private static final int DRAWS_A_ROUND = 2_000_000;
    private static final double DEPENDENCE = 0.5;

    private final Network network;
    private final SplittableRandom random = new SplittableRandom(1);
    private final ConditionalLaw law = new ConditionalLaw(1, List.of(Term.around(1)), new double[] {DEPENDENCE}, 1);
    private final double[] offsets;
    private final byte[] bits;
    private final double[] reals;
    private final Chains binary;
    private final Chains gaussian;

    /** A way to sweep. */
    public enum Kernel {
        PLAIN("Binary: one chain, with exp", 1),
        TABLE("Binary: one chain, with a table", 1),
        PACKED("Binary: eight chains to a word (in use)", Chains.LANES),
        PLAIN_GAUSSIAN("Gaussian: one chain, with the JDK's ziggurat", 1),
        LANES("Gaussian: eight chains side by side (in use)", Chains.LANES);

        private final String title;
        private final int chains;

        Kernel(String title, int chains) {
            this.title = title;
            this.chains = chains;
        }

        public String title() {
            return title;
        }
    }

    public Sweeps(Graph graph) {
        Variable blank = new Variable("", true, new double[graph.units()]);
        network = new Network(graph, List.of(blank, blank), AutoGOptions.Neighbours.MEAN, new Cores(1));
        offsets = random.doubles((long) Chains.LANES * network.units, -1.5, 0.5).toArray();
        bits = new byte[network.units];
        reals = new double[network.units];
        binary = new BinaryChains(network);
        gaussian = new GaussianChains(network, 0);
    }

    /** The CPU time to draw one unit of one chain, in the best of ten rounds. */
    public double nanos(Kernel kernel) {
        int sweeps = DRAWS_A_ROUND / network.units / kernel.chains;
        long best = Long.MAX_VALUE;
        for (int round = 0; round < 10; round++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int sweep = 0; sweep < sweeps; sweep++) {
                switch (kernel) {
                    case PLAIN -> plain();
                    case TABLE -> table();
                    case PACKED -> binary.sweep(law, offsets, random);
                    case PLAIN_GAUSSIAN -> plainGaussian();
                    case LANES -> gaussian.sweep(law, offsets, random);
                }
            }
            best = Math.min(best, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
        }
        return (double) best / sweeps / network.units / kernel.chains;
    }

    private double logOdds(int unit) {
        int count = 0;
        for (int k = network.starts[unit]; k < network.starts[unit + 1]; k++) {
            count += bits[network.neighbours[k]];
        }
        return offsets[unit] + DEPENDENCE * network.weights[unit] * count;
    }

    private void plain() {
        for (int unit = 0; unit < bits.length; unit++) {
            bits[unit] = (byte) (random.nextDouble() < 1 / (1 + Math.exp(-logOdds(unit))) ? 1 : 0);
        }
    }

    private void table() {
        for (int unit = 0; unit < bits.length; unit++) {
            bits[unit] = (byte) (Double.doubleToRawLongBits(
                            LookupTables.LOGISTIC[random.nextInt() & LookupTables.MASK] - logOdds(unit))
                    >>> 63);
        }
    }

    private void plainGaussian() {
        for (int unit = 0; unit < reals.length; unit++) {
            reals[unit] = offsets[unit]
                    + DEPENDENCE * network.weights[unit] * network.sum(reals, unit)
                    + random.nextGaussian();
        }
    }
}
