package org.spillway.stats.numeric;

/** An interval of effects. Either end may be infinite. */
public record Interval(double lower, double upper) {
    /** The interval that rules nothing out. */
    public static final Interval UNBOUNDED = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Interval around(double centre, double radius) {
        return new Interval(centre - radius, centre + radius);
    }
}
