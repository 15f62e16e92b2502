package org.spillway.stats.numeric;

/** Checks of arguments. Each throws an {@link IllegalArgumentException} that names the offending value. */
public final class Require {
    private Require() {}

    public static void finite(String name, double value) {
        check(Double.isFinite(value), name, value, "a finite number");
    }

    public static void nonNegative(String name, double value) {
        check(Double.isFinite(value) && value >= 0, name, value, "a finite number, 0 or more");
    }

    public static void positive(String name, double value) {
        check(Double.isFinite(value) && value > 0, name, value, "a finite number above 0");
    }

    public static void probability(String name, double value) {
        check(value > 0 && value < 1, name, value, "a number above 0 and below 1");
    }

    public static void degreesOfFreedom(double df) {
        check(df >= 1, "df", df, "1 or more");
    }

    public static void atLeast(String name, long value, long least) {
        if (value < least) {
            throw new IllegalArgumentException(name + " is " + value + "; expected " + least + " or more");
        }
    }

    private static void check(boolean holds, String name, double value, String expected) {
        if (!holds) {
            throw new IllegalArgumentException(name + " is " + value + "; expected " + expected);
        }
    }
}
