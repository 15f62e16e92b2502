package org.spillway.stats.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Quadrature on the unit cube, by a Sobol net whose points are the same at every call. */
final class Cube {
    /** Every live refit uses the small nets, and making one costs about as much as integrating over it. */
    private static final Map<List<Integer>, double[][]> SMALL = new ConcurrentHashMap<>();

    private static final int MOST_KEPT = 1 << 14;

    private Cube() {}

    /**
     * The mean of a function over so many points, a power of 2. Each coordinate is some (i + 1/2)/points. The function
     * must not change them.
     */
    static double mean(int dimensions, int points, ToDoubleFunction<double[]> f) {
        double[] sum = {0};
        if ((long) dimensions * points > MOST_KEPT) {
            visit(dimensions, points, point -> sum[0] += f.applyAsDouble(point));
        } else {
            for (double[] point :
                    SMALL.computeIfAbsent(List.of(dimensions, points), absent -> net(dimensions, points))) {
                sum[0] += f.applyAsDouble(point);
            }
        }
        return sum[0] / points;
    }

    private static double[][] net(int dimensions, int points) {
        List<double[]> net = new ArrayList<>();
        visit(dimensions, points, net::add);
        return net.toArray(double[][]::new);
    }

    private static void visit(int dimensions, int points, Consumer<double[]> visitor) {
        // A fixed shift of each coordinate's digits keeps the net, and moves its first points off the diagonal.
        Random digits = new Random(1);
        int[] shifts = new int[dimensions];
        Arrays.setAll(shifts, d -> digits.nextInt() >>> 8);
        SobolSequenceGenerator net = new SobolSequenceGenerator(dimensions);
        for (int i = 0; i < points; i++) {
            double[] point = net.nextVector();
            for (int d = 0; d < dimensions; d++) {
                point[d] = ((((int) (point[d] * points) ^ shifts[d]) & (points - 1)) + 0.5) / points;
            }
            visitor.accept(point);
        }
    }
}
