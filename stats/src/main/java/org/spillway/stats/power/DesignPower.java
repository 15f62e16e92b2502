package org.spillway.stats.power;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.mcb.CriticalValues;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.numeric.Require;

/**
 * The power of a planned trial, the egonetworks that it needs, and the smallest difference that it can detect. A kind
 * costs nothing until it is asked for, and no answer depends on what was asked before. Not thread-safe.
 */
public final class DesignPower {
    public static final int MOST_EGONETWORKS = 1_000_000_000;

    /** So many standard errors are as good as infinitely many, and their square is still finite. */
    private static final double FAR = 1e100;

    /** A power that levels off this close to the target only approaches it. */
    private static final double LEVEL = 1e-7;

    /** Bounds the memory of an instance that is asked about many sizes. */
    private static final int MOST_KNOWN = 64;

    private record Point(double z, double df, boolean keepBest) {}

    private final TrialDesign design;
    private final LongConsumer meter;
    private final double unitError;
    private final double[] weights;

    /** The subgroups' standard errors, in those of the overall effect. */
    private final double[] se;

    /** The gap between the best effect and the next, or 0 if all are equal. */
    private final double nearestGap;

    /** How far each effect is behind the best, in nearest gaps. */
    private final double[] gaps;

    /** Values that are the same rough or fine. A search ends by asking again for the sizes that its rough pass found. */
    private final Map<Point, Double> bestSets = new HashMap<>();

    private @Nullable CriticalValues criticalValues;
    private @Nullable NarrowIntervals narrow;

    public DesignPower(TrialDesign design) {
        this(design, steps -> {});
    }

    /** With a meter that is told about how many arithmetic steps each costly integral will take, and may throw. */
    public DesignPower(TrialDesign design, LongConsumer meter) {
        this.meter = meter;
        this.design = design;
        unitError = design.unitError();
        weights = design.weights();
        se = Arrays.stream(weights).map(share -> 1 / Math.sqrt(share)).toArray();
        double[] behind = design.gaps();
        nearestGap = Arrays.stream(behind).filter(gap -> gap > 0).min().orElse(0);
        gaps = Arrays.stream(behind)
                .map(gap -> gap > 0 ? Math.min(FAR, gap / nearestGap) : 0)
                .toArray();
    }

    /** The power with this many egonetworks enrolled, which must be at least the design's fewest. */
    public double power(PowerKind kind, int egonetworks) {
        require(kind, egonetworks);
        return power(kind, egonetworks, difference(kind), false);
    }

    /** The smallest number of egonetworks whose power reaches the target. */
    public Needed needed(PowerKind kind, double target) {
        int least = design.fewestEgonetworks();
        require(kind, least);
        Require.probability("the power", target);
        IntToDoubleFunction power = size -> power(kind, size, difference(kind), false);
        IntToDoubleFunction rough = size -> power(kind, size, difference(kind), true);
        int most = MOST_EGONETWORKS;
        if (kind == PowerKind.SELECT || kind == PowerKind.NARROW) {
            double ceiling = power.applyAsDouble(most);
            if (ceiling < 1 && ceiling < target + LEVEL) {
                most = SizeSearch.peak(rough, least, most);
                ceiling = most == MOST_EGONETWORKS ? ceiling : Math.max(ceiling, power.applyAsDouble(most));
                if (ceiling < target + LEVEL) {
                    return new Needed.Unreachable(Math.min(ceiling, target));
                }
            }
        }
        double floor = design.alpha() / 2;
        double root = (Normal.upperQuantile(floor) - Normal.upperQuantile(target)) * unitError / difference(kind);
        double guess = root * root * (kind == PowerKind.OVERALL ? 1 : 2 * gaps.length);
        guess = Double.isNaN(guess) ? least : guess;
        if (kind == PowerKind.EXCLUDE || kind == PowerKind.SELECT) {
            guess = SizeSearch.first(rough, target, least, most, guess, floor);
        }
        int count = SizeSearch.first(power, target, least, most, guess, floor);
        return count > most ? new Needed.Unreachable(power.applyAsDouble(most)) : new Needed.Egonetworks(count);
    }

    /**
     * The smallest difference that reaches the power. For {@code OVERALL} it is the size of the overall effect. For the
     * others it is the gap between the best effect and the next, with all the gaps stretched alike. It is NaN if the
     * design has no gap to stretch, or no difference is enough.
     */
    public double detectable(PowerKind kind, int egonetworks, double target) {
        require(kind, egonetworks);
        Require.probability("the power", target);
        double error = unitError / Math.sqrt(egonetworks);
        // The solver asks again for the ends of its bracket.
        Map<Double, Double> known = new HashMap<>();
        DoubleUnaryOperator excess =
                z -> known.computeIfAbsent(z, at -> power(kind, egonetworks, at * error, false) - target);
        if ((kind != PowerKind.OVERALL && nearestGap == 0) || excess.applyAsDouble(FAR) < Math.min(LEVEL, 1 - target)) {
            return Double.NaN;
        }
        if (excess.applyAsDouble(0) >= 0) {
            return 0;
        }
        double start = root(z -> power(kind, egonetworks, z * error, true) - target, 4, 4);
        return error * root(excess, start, 1.005);
    }

    /** The root of a rising function, bracketed by steps from the start that begin at this ratio and grow. */
    private static double root(DoubleUnaryOperator f, double start, double firstRatio) {
        boolean above = f.applyAsDouble(start) >= 0;
        double near = start;
        for (double ratio = firstRatio; near > 1 / FAR && near < FAR; ratio *= ratio) {
            double far = above ? near / ratio : near * ratio;
            if ((f.applyAsDouble(far) >= 0) != above) {
                return new BrentSolver(1e-6, 0, 0)
                        .solve(10_000, f::applyAsDouble, Math.min(near, far), Math.max(near, far));
            }
            near = far;
        }
        return near;
    }

    private void require(PowerKind kind, int egonetworks) {
        if (!design.has(kind)) {
            throw new IllegalArgumentException("the power " + kind + " needs 2 subgroups or more");
        }
        Require.atLeast("the number of egonetworks", egonetworks, design.fewestEgonetworks());
    }

    private double difference(PowerKind kind) {
        return kind == PowerKind.OVERALL ? Math.abs(design.overallEffect()) : nearestGap;
    }

    private double power(PowerKind kind, int egonetworks, double difference, boolean rough) {
        double df = Math.max(1, design.df(egonetworks));
        double z = Math.min(FAR, difference / unitError * Math.sqrt(egonetworks));
        double power = switch (kind) {
            case OVERALL -> Noncentral.t(z, df, design.alpha());
            case HETEROGENEITY -> Noncentral.chiSquare(z * spread(), gaps.length - 1, design.alpha());
            case EXCLUDE, SELECT -> bestSet(z, df, kind == PowerKind.SELECT, rough);
            case NARROW -> narrow().value(z, df, critical(df));
        };
        return Math.max(0, Math.min(1, power));
    }

    private double bestSet(double z, double df, boolean keepBest, boolean rough) {
        Point point = new Point(z, df, keepBest);
        Double known = bestSets.get(point);
        if (known != null) {
            return known;
        }
        BestSetIntegral integral = new BestSetIntegral(gaps, z, se, critical(df), keepBest);
        meter.accept(integral.work(rough));
        double value = integral.value(df, rough);
        if (!integral.hasRoughValue() && bestSets.size() < MOST_KNOWN) {
            bestSets.put(point, value);
        }
        return value;
    }

    /** The standard deviation of the gaps over the egonetworks. */
    private double spread() {
        double mean = 0;
        for (int h = 0; h < gaps.length; h++) {
            mean += weights[h] * gaps[h];
        }
        double squares = 0;
        for (int h = 0; h < gaps.length; h++) {
            squares += weights[h] * (gaps[h] - mean) * (gaps[h] - mean);
        }
        return Math.sqrt(squares);
    }

    private double[] critical(double df) {
        if (criticalValues == null) {
            criticalValues = CriticalValues.coarse(se);
        }
        return criticalValues.at(df, design.alpha());
    }

    private NarrowIntervals narrow() {
        if (narrow == null) {
            narrow = new NarrowIntervals(gaps, se);
        }
        return narrow;
    }
}
