package org.spillway.stats.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.mcb.CriticalValues;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.mcb.Mcb;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.Require;
import org.spillway.stats.numeric.StudentT;

/**
 * What the fixed-sample best set will be when the trial reaches its planned size, from flat priors on the effects and
 * the log variance. It is simulated from a fixed seed, with a Monte Carlo error under 0.005. Once the planned size is
 * reached, each chance is 0 or 1.
 *
 * @param inBestSet each subgroup's chance to be in the final best set
 * @param alone each subgroup's chance to be the whole of it
 * @param anyAlone the chance that it has just one subgroup
 */
public record BestSetForecast(List<Double> inBestSet, List<Double> alone, double anyAlone) {
    public BestSetForecast {
        inBestSet = List.copyOf(inBestSet);
        alone = List.copyOf(alone);
    }

    /**
     * The forecast from the current estimates, with whatever correlation they have.
     *
     * @param fraction the share of the planned egonetworks reached, above 0
     */
    public static BestSetForecast of(Estimates estimates, double fraction, double alpha, Better better) {
        Require.positive("fraction", fraction);
        Require.probability("alpha", alpha);
        int size = estimates.size();
        if (size == 1 || fraction >= 1) {
            List<Double> in = size == 1
                    ? List.of(1.0)
                    : Mcb.of(estimates, alpha, better).stream()
                            .map(comparison -> comparison.best() ? 1.0 : 0.0)
                            .toList();
            boolean one = Collections.frequency(in, 1.0) == 1;
            return new BestSetForecast(in, one ? in : Collections.nCopies(size, 0.0), one ? 1 : 0);
        }
        double df = finalDf(estimates, fraction);
        if (estimates.isIndependent()) {
            double[] se = new double[size];
            for (int h = 0; h < size; h++) {
                se[h] = estimates.se(h);
            }
            return of(estimates, null, CriticalValues.coarse(se).at(df, alpha), fraction, better);
        }
        // Today's critical values, moved to the final degrees of freedom at the same level for one comparison.
        double[] critical = Mcb.of(estimates, alpha, better).stream()
                .mapToDouble(now -> StudentT.upperQuantile(StudentT.tail(now.critical(), estimates.df()), df))
                .toArray();
        return of(estimates, correlation(estimates), critical, fraction, better);
    }

    /**
     * The forecast with a given correlation and given critical values.
     *
     * @param correlation that of the estimates, or null if they are independent
     * @param critical each subgroup's critical value at {@link #finalDf}
     */
    public static BestSetForecast of(
            Estimates estimates, double @Nullable [][] correlation, double[] critical, double fraction, Better better) {
        Require.positive("fraction", fraction);
        FinalAnalyses analyses = new FinalAnalyses(estimates, correlation, critical, Math.min(1, fraction), better);
        int size = estimates.size();
        int[] kept = new int[size];
        int[] keptAlone = new int[size];
        // For each draw, its best set as one number: each subgroup in it adds its position, plus the number of
        // subgroups.
        int[] sets = new int[FinalAnalyses.BLOCK];
        for (int block = 0; block < FinalAnalyses.BLOCKS; block++) {
            analyses.draw(block);
            Arrays.fill(sets, 0);
            for (int h = 0; h < size; h++) {
                kept[h] += tally(analyses.excess(h), size + h, sets);
            }
            for (int set : sets) {
                if (set >= size && set < 2 * size) {
                    keptAlone[set - size]++;
                }
            }
        }
        int singles = Arrays.stream(keptAlone).sum();
        return new BestSetForecast(shares(kept), shares(keptAlone), (double) singles / FinalAnalyses.DRAWS);
    }

    /** The degrees of freedom at the planned size. */
    public static double finalDf(Estimates estimates, double fraction) {
        int cells = 2 * estimates.size();
        return fraction >= 1 ? estimates.df() : Math.max(estimates.df(), (estimates.df() + cells) / fraction - cells);
    }

    private static int tally(double[] excess, int mark, int[] sets) {
        int total = 0;
        for (int draw = 0; draw < sets.length; draw++) {
            // All ones if the excess is 0, without a branch that could not be predicted.
            int in = (int) ((Double.doubleToRawLongBits(excess[draw]) - 1) >> 63);
            total -= in;
            sets[draw] += mark & in;
        }
        return total;
    }

    private static List<Double> shares(int[] counts) {
        List<Double> shares = new ArrayList<>();
        for (int count : counts) {
            shares.add((double) count / FinalAnalyses.DRAWS);
        }
        return shares;
    }

    private static double[][] correlation(Estimates estimates) {
        double[][] correlation = new double[estimates.size()][estimates.size()];
        for (int h = 0; h < correlation.length; h++) {
            for (int j = 0; j < correlation.length; j++) {
                correlation[h][j] = estimates.correlation(j, h);
            }
        }
        return correlation;
    }
}
