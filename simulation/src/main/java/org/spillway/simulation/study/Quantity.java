package org.spillway.simulation.study;

/** Something that each trial gives a value for, and what the mean over the trials has to be. */
public record Quantity(String name, Kind kind, Criterion criterion) {
    /** What the mean over the trials is. */
    public enum Kind {
        /** The share of trials in which something happened: each gives 1 or 0. */
        SHARE,
        MEAN
    }

    public static Quantity share(String name, Criterion criterion) {
        return new Quantity(name, Kind.SHARE, criterion);
    }

    public static Quantity mean(String name, Criterion criterion) {
        return new Quantity(name, Kind.MEAN, criterion);
    }

    /** A trial's value for a share. */
    public static double of(boolean happened) {
        return happened ? 1 : 0;
    }
}
