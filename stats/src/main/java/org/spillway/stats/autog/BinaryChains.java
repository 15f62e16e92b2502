package org.spillway.stats.autog;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A unit's eight lanes are the bytes of one word, so one addition counts a neighbour in all of them. */
final class BinaryChains implements Chains {
    private static final long EVERY_LANE = 0x0101010101010101L;

    /** The most neighbours that a byte can count. A unit with more is counted lane by lane. */
    private static final int BYTE = 255;

    private final int[] starts;
    private final int[] neighbours;
    private final double[] weights;
    private final long[] words;

    BinaryChains(Network network) {
        starts = network.starts;
        neighbours = network.neighbours;
        weights = network.weights;
        words = new long[network.units];
    }

    long word(int unit) {
        return words[unit];
    }

    @Override
    public double get(int unit, int lane) {
        return lane(words[unit], lane);
    }

    @Override
    public void set(int unit, int lane, double value) {
        words[unit] = (words[unit] & ~(1L << (8 * lane))) | ((long) value << (8 * lane));
    }

    @Override
    public void fill(int unit, double value) {
        words[unit] = value == 0 ? 0 : EVERY_LANE;
    }

    /** Makes each cell 1 with the given chance. The same random numbers give nested sets at different chances. */
    void allocate(double chance, SplittableRandom random) {
        long below = (long) (chance * 0x1p53);
        for (int unit = 0; unit < words.length; unit++) {
            long word = 0;
            for (int lane = 0; lane < LANES; lane++) {
                word |= (((random.nextLong() >>> 11) - below) >>> 63) << (8 * lane);
            }
            words[unit] = word;
        }
    }

    @Override
    public void addOwn(double coefficient, double[] cells) {
        for (int unit = 0; unit < words.length; unit++) {
            add(coefficient, words[unit], cells, LANES * unit);
        }
    }

    @Override
    public void addAround(double coefficient, double[] cells) {
        for (int unit = 0; unit < words.length; unit++) {
            for (int from = starts[unit]; from < starts[unit + 1]; from += BYTE) {
                add(
                        coefficient * weights[unit],
                        count(from, Math.min(from + BYTE, starts[unit + 1])),
                        cells,
                        LANES * unit);
            }
        }
    }

    @Override
    public void sweep(ConditionalLaw law, double[] offsets, SplittableRandom random) {
        sweep(law, offsets, random, null);
    }

    /** Also leaves the last term of each linear predictor, as it stood when its unit was drawn. */
    void sweep(ConditionalLaw law, double[] offsets, SplittableRandom random, double @Nullable [] pulls) {
        double dependence = law.dependence();
        for (int unit = 0; unit < words.length; unit++) {
            double slope = dependence * weights[unit];
            int at = LANES * unit;
            if (starts[unit + 1] - starts[unit] > BYTE) {
                drawHub(unit, slope, offsets, random, pulls);
                continue;
            }
            long counts = count(starts[unit], starts[unit + 1]);
            words[unit] = drawFour(offsets, at, slope, counts, random.nextLong())
                    | (drawFour(offsets, at + 4, slope, counts >>> 32, random.nextLong()) << 32);
            if (pulls != null) {
                for (int lane = 0; lane < LANES; lane++) {
                    pulls[at + lane] = slope * lane(counts, lane);
                }
            }
        }
    }

    private static long drawFour(double[] offsets, int at, double slope, long counts, long noise) {
        return draw(offsets[at] + slope * lane(counts, 0), noise)
                | (draw(offsets[at + 1] + slope * lane(counts, 1), noise >>> 16) << 8)
                | (draw(offsets[at + 2] + slope * lane(counts, 2), noise >>> 32) << 16)
                | (draw(offsets[at + 3] + slope * lane(counts, 3), noise >>> 48) << 24);
    }

    /** By the sign bit, since a branch here could not be predicted. */
    private static long draw(double logOdds, long noise) {
        return Double.doubleToRawLongBits(LookupTables.LOGISTIC[(int) noise & LookupTables.MASK] - logOdds) >>> 63;
    }

    private void drawHub(int unit, double slope, double[] offsets, SplittableRandom random, double @Nullable [] pulls) {
        for (int lane = 0; lane < LANES; lane++) {
            int count = 0;
            for (int k = starts[unit]; k < starts[unit + 1]; k++) {
                count += lane(words[neighbours[k]], lane);
            }
            set(unit, lane, (double) draw(offsets[LANES * unit + lane] + slope * count, random.nextLong()));
            if (pulls != null) {
                pulls[LANES * unit + lane] = slope * count;
            }
        }
    }

    private long count(int from, int to) {
        long counts = 0;
        for (int k = from; k < to; k++) {
            counts += words[neighbours[k]];
        }
        return counts;
    }

    private static void add(double coefficient, long word, double[] cells, int at) {
        for (int lane = 0; lane < LANES; lane++) {
            cells[at + lane] += coefficient * lane(word, lane);
        }
    }

    static int lane(long word, int lane) {
        return (int) (word >>> (8 * lane)) & BYTE;
    }
}
