package org.spillway.stats.autog;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Measures the burn-in. Two copies of a field start at opposite extremes and take the same random numbers. Once they
 * agree, the field has forgotten its start. If they never do, its averages depend on where a chain began.
 */
final class BurnInCoupling {
    /** The most sweeps that are tried, unless a longer burn-in is asked for. */
    private static final int PATIENCE = 500;

    /** A small network is run many times over, since one run could meet early by luck. */
    private static final int LEAST_UNITS = 800;

    /** The mean squared gap, in variances, beyond which Gaussian chains that began at 4 have flown apart. */
    private static final double FLOWN = 1e4;

    private final Network network;
    private final int limit;

    /** The share of cells that may still differ. It stays well below the standard error of a mean. */
    private final double tolerance;

    private final Set<String> apart = new LinkedHashSet<>();
    private final Set<String> improper = new LinkedHashSet<>();
    private int sweeps = 1;

    private BurnInCoupling(Network network, int limit) {
        this.network = network;
        this.limit = limit;
        tolerance = Math.min(1e-3, 0.03 / Math.sqrt(network.units));
    }

    /** The outcome is tried under the observed treatments, and at each allocation, since only some may be critical. */
    static AutoGFit.Mixing measure(
            Network network, ConditionalLaws laws, List<Double> allocations, int burnIn, SplittableRandom random) {
        BurnInCoupling coupling = new BurnInCoupling(network, Math.max(PATIENCE, burnIn));
        for (int units = 0; units < LEAST_UNITS && coupling.apart.isEmpty(); units += network.units) {
            NetworkState low = new NetworkState(network);
            NetworkState high = new NetworkState(network);
            coupling.meet(low, high, List.of(laws.outcome()), random);
            // The offsets make no difference to how fast Gaussian chains meet.
            for (int i = 0;
                    i < allocations.size() && network.variable(network.outcome).binary() && coupling.apart.isEmpty();
                    i++) {
                long seed = random.nextLong();
                low.treatment().allocate(allocations.get(i), new SplittableRandom(seed));
                high.treatment().allocate(allocations.get(i), new SplittableRandom(seed));
                coupling.meet(low, high, List.of(laws.outcome()), random);
            }
            coupling.meet(low, high, laws.covariates(), random);
        }
        return new AutoGFit.Mixing(coupling.sweeps, List.copyOf(coupling.apart), List.copyOf(coupling.improper));
    }

    private void meet(NetworkState low, NetworkState high, List<ConditionalLaw> laws, SplittableRandom random) {
        laws.forEach(law -> separate(low, high, law.variable(), random));
        double[] gaps = new double[laws.size()];
        List<ConditionalLaw> open = laws;
        int taken = 0;
        for (; taken < limit && !open.isEmpty() && Arrays.stream(gaps).allMatch(gap -> gap < FLOWN); taken++) {
            long seed = random.nextLong();
            low.run(laws, 1, new SplittableRandom(seed));
            high.run(laws, 1, new SplittableRandom(seed));
            Arrays.setAll(gaps, k -> gap(low, high, laws.get(k).variable()));
            open = IntStream.range(0, gaps.length)
                    .filter(k -> !isClosed(laws.get(k), gaps[k]))
                    .mapToObj(laws::get)
                    .toList();
        }
        sweeps = Math.max(sweeps, taken);
        for (ConditionalLaw law : open) {
            String name = network.variable(law.variable()).name();
            apart.add(name);
            if (!(gaps[laws.indexOf(law)] < FLOWN)) {
                improper.add(name);
            }
        }
    }

    private boolean isClosed(ConditionalLaw law, double gap) {
        return gap < (network.variable(law.variable()).binary() ? tolerance : tolerance * tolerance * 10);
    }

    /** Half the lanes start all low against all high. The rest differ at random, for fields in which neighbours repel. */
    private void separate(NetworkState low, NetworkState high, int variable, SplittableRandom random) {
        boolean binary = network.variable(variable).binary();
        double centre = binary ? 0.5 : network.mean(variable);
        double reach = binary ? 0.5 : network.sd(variable);
        for (int unit = 0; unit < network.units; unit++) {
            long flips = random.nextLong() << (Chains.LANES / 2);
            for (int lane = 0; lane < Chains.LANES; lane++) {
                double step = reach * (1 - 2 * ((flips >>> lane) & 1));
                low.chains(variable).set(unit, lane, centre - step);
                high.chains(variable).set(unit, lane, centre + step);
            }
        }
    }

    private double gap(NetworkState low, NetworkState high, int variable) {
        Chains one = low.chains(variable);
        Chains other = high.chains(variable);
        double scale = network.variable(variable).binary() ? 1 : 1 / network.sd(variable);
        double squares = 0;
        for (int unit = 0; unit < network.units; unit++) {
            for (int lane = 0; lane < Chains.LANES; lane++) {
                double gap = scale * (one.get(unit, lane) - other.get(unit, lane));
                squares += gap * gap;
            }
        }
        return squares / Chains.LANES / network.units;
    }
}
