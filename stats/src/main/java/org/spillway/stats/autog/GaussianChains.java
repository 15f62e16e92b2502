package org.spillway.stats.autog;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A unit's eight lanes lie side by side, in what is one line of the cache. */
final class GaussianChains implements Chains {
    private static final float[] NORMAL = LookupTables.normalQuantiles();

    private final Network network;
    private final double vacant;
    private final double[] values;
    private final double[] around = new double[LANES];

    GaussianChains(Network network, double vacant) {
        this.network = network;
        this.vacant = vacant;
        values = new double[LANES * network.units];
    }

    @Override
    public double get(int unit, int lane) {
        return values[LANES * unit + lane];
    }

    @Override
    public void set(int unit, int lane, double value) {
        values[LANES * unit + lane] = value;
    }

    @Override
    public void fill(int unit, double value) {
        Arrays.fill(values, LANES * unit, LANES * (unit + 1), value);
    }

    @Override
    public void addOwn(double coefficient, double[] cells) {
        for (int cell = 0; cell < values.length; cell++) {
            cells[cell] += coefficient * values[cell];
        }
    }

    @Override
    public void addAround(double coefficient, double[] cells) {
        for (int unit = 0; unit < network.units; unit++) {
            gather(unit);
            for (int lane = 0; lane < LANES; lane++) {
                cells[LANES * unit + lane] += coefficient * network.weights[unit] * around[lane];
            }
        }
    }

    @Override
    public void sweep(ConditionalLaw law, double[] offsets, SplittableRandom random) {
        double dependence = law.dependence();
        double sd = law.sd();
        for (int unit = 0; unit < network.units; unit++) {
            gather(unit);
            double slope = dependence * network.weights[unit];
            long low = random.nextLong();
            long high = random.nextLong();
            for (int lane = 0; lane < LANES / 2; lane++) {
                int at = LANES * unit + lane;
                int shift = LookupTables.BITS * lane;
                values[at] =
                        offsets[at] + slope * around[lane] + sd * NORMAL[(int) (low >>> shift) & LookupTables.MASK];
                values[at + 4] = offsets[at + 4]
                        + slope * around[lane + 4]
                        + sd * NORMAL[(int) (high >>> shift) & LookupTables.MASK];
            }
        }
    }

    private void gather(int unit) {
        Arrays.fill(around, network.degree(unit) == 0 ? vacant : 0);
        for (int k = network.starts[unit]; k < network.starts[unit + 1]; k++) {
            int at = LANES * network.neighbours[k];
            for (int lane = 0; lane < LANES; lane++) {
                around[lane] += values[at + lane];
            }
        }
    }
}
