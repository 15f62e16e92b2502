package org.spillway.stats.power;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Quadrature on the unit cube, by a Sobol net whose points are the same at every call. */
final class SobolQuadrature {
    private SobolQuadrature() {}

    /** The mean of a function over so many points, a power of 2. Each coordinate is some (i + 1/2)/points. */
    static double mean(int dimensions, int points, ToDoubleFunction<double[]> f) {
        // A fixed shift of each coordinate's digits keeps the net, and moves its first points off the diagonal.
        Random digits = new Random(1);
        int[] shifts = new int[dimensions];
        Arrays.setAll(shifts, d -> digits.nextInt() >>> 8);
        SobolSequenceGenerator net = new SobolSequenceGenerator(dimensions);
        double sum = 0;
        for (int i = 0; i < points; i++) {
            double[] point = net.nextVector();
            for (int d = 0; d < dimensions; d++) {
                point[d] = ((((int) (point[d] * points) ^ shifts[d]) & (points - 1)) + 0.5) / points;
            }
            sum += f.applyAsDouble(point);
        }
        return sum / points;
    }
}
