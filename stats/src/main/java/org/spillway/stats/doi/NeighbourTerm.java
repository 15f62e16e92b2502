package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.EstimationException;

/**
 * One {@code share()} or {@code count()}: a mean or a sum over other units, in any of the forms of §4.4.
 *
 * @param text as written, without spaces
 * @param value what is summed
 * @param distance of the units that count, or with a decay, of the furthest
 * @param decay a unit at distance d counts for exp(−decay × d). NaN for none
 */
record NeighbourTerm(
        String text,
        boolean share,
        Features value,
        @Nullable Features weight,
        boolean overCluster,
        int distance,
        double decay) {
    private static final int FURTHEST = 10;
    private static final int USUAL_WITH_DECAY = 3;
    private static final Pattern OPTION = Pattern.compile("\\s*(distance|decay|weight|over)\\s*=(.*)", Pattern.DOTALL);

    static NeighbourTerm parse(String word, String inside, String treatment) {
        List<String> parts = Features.items(inside);
        String text = word + "(" + inside.replaceAll("[\\s`]", "") + ")";
        Map<String, String> options = new HashMap<>();
        for (String part : parts.subList(1, parts.size())) {
            Matcher option = OPTION.matcher(part);
            if (!option.matches()
                    || options.put(option.group(1), option.group(2).strip()) != null) {
                throw new EstimationException(text + " has \"" + part.strip()
                        + "\"; expected distance=, decay=, weight= or over=cluster, each at most once");
            }
        }
        boolean overCluster = options.containsKey("over");
        boolean decays = options.containsKey("decay");
        if (overCluster && (!"cluster".equals(options.get("over")) || decays || options.containsKey("distance"))) {
            throw new EstimationException(text + " may have only over=cluster, and then no distance or decay");
        }
        double distance = number(options.get("distance"), decays ? USUAL_WITH_DECAY : 1);
        if (!(distance >= 1 && distance <= FURTHEST && distance == Math.rint(distance))) {
            throw new EstimationException("the distance of " + text + " must be a whole number from 1 to " + FURTHEST);
        }
        double decay = number(options.get("decay"), Double.NaN);
        if (decays && !(decay >= 0 && decay <= 20)) {
            throw new EstimationException("the decay of " + text + " must be a number from 0 to 20");
        }
        String weighs = options.get("weight");
        Features weight = weighs == null ? null : Features.arithmetic(weighs, treatment, text);
        if (weight != null && weight.readsTreatment()) {
            throw new EstimationException("the weight of " + text + " reads the treatment");
        }
        Features value = Features.arithmetic(parts.get(0), treatment, text);
        return new NeighbourTerm(text, word.equals("share"), value, weight, overCluster, (int) distance, decay);
    }

    private static double number(@Nullable String text, double otherwise) {
        if (text == null) {
            return otherwise;
        }
        return text.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(text) : Double.NaN;
    }

    Stream<Features> parts() {
        return Stream.concat(Stream.of(value), Stream.ofNullable(weight));
    }

    double[] sums(Neighbours neighbours, double[] values) {
        if (overCluster) {
            return neighbours.clusterSums(values);
        }
        double[] weights = new double[distance];
        Arrays.setAll(weights, k -> Double.isNaN(decay) ? (k + 1 == distance ? 1 : 0) : FastMath.exp(-decay * (k + 1)));
        return neighbours.sums(values, weights);
    }
}
