package org.spillway.stats.power;

import java.util.function.IntToDoubleFunction;
import org.spillway.stats.numeric.Normal;

/** Searches over whole numbers of egonetworks, with few calls to a power that may be costly. */
final class SizeSearch {
    /** After these the search only halves its bracket, which bounds the calls on a curve of any shape. */
    private static final int SECANT_STEPS = 12;

    private SizeSearch() {}

    /**
     * The first size from least to most at which a rising power reaches the target, or most + 1. The probit of a power
     * is nearly straight in the root of the size, so the secant method runs on those scales.
     *
     * @param floor roughly the power of a trial with no information, which gives the first secant its other end
     */
    static int first(IntToDoubleFunction power, double target, int least, int most, double guess, double floor) {
        int fails = least - 1;
        int reaches = most + 1;
        double goal = probit(target);
        double lastX = 0;
        double lastY = probit(floor);
        double next = guess;
        for (int step = 0; reaches - fails > 1; step++) {
            int size = (int) Math.max(fails + 1, Math.min(reaches - 1, Math.ceil(next)));
            double value = power.applyAsDouble(size);
            if (value >= target) {
                reaches = size;
            } else {
                fails = size;
            }
            double x = Math.sqrt(size);
            double y = probit(value);
            double slope = (y - lastY) / (x - lastX);
            double root = x + (goal - y) / slope;
            boolean usable = step < SECANT_STEPS && slope > 0 && root > 0;
            next = usable && root * root > fails - 1 && root * root < reaches + 1
                    ? root * root
                    : Math.sqrt((double) fails * reaches);
            lastX = x;
            lastY = y;
        }
        return reaches;
    }

    /**
     * The size at which a power that levels off is highest. With few degrees of freedom the comparisons share much of
     * their error, so a very large effect can give a small trial a power above the level.
     */
    static int peak(IntToDoubleFunction power, int least, int most) {
        int peak = most;
        double highest = power.applyAsDouble(most);
        for (long extra = 0; extra <= 64L * least && least + extra < most; extra = 3 * extra + 2) {
            double value = power.applyAsDouble((int) (least + extra));
            if (value > highest) {
                peak = (int) (least + extra);
                highest = value;
            }
        }
        if (peak == most) {
            return most;
        }
        int from = least + Math.max(0, peak - least - 2) / 3;
        int to = (int) Math.min(most, least + 3L * (peak - least) + 2);
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (power.applyAsDouble(middle + 1) > power.applyAsDouble(middle)) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return power.applyAsDouble(from) > highest ? from : peak;
    }

    private static double probit(double p) {
        return -Normal.upperQuantile(Math.max(1e-12, Math.min(1 - 1e-12, p)));
    }
}
