package org.spillway.reporting.text;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Counts, chances and statistics as text, the same in every locale. For estimates there is {@link EstimateFormat}. */
public final class NumberFormats {
    /** What stands in a table for a number that does not exist. */
    public static final String NONE = "-";

    private NumberFormats() {}

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** "1 index", "2 indexes". */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : noun.endsWith("x") ? "es" : "s");
    }

    public static String fixed(@Nullable Double value, int decimals) {
        return new EstimateFormat(decimals, 0).number(value);
    }

    /** Three significant figures. */
    public static String rounded(double value) {
        return EstimateFormat.of(value).number(value);
    }

    /** A number that someone chose, such as an alpha, with no digit added or lost. */
    public static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String p(@Nullable Double p) {
        return p != null && p < 0.0001 ? "<0.0001" : fixed(p, 4);
    }

    /** A share, which reads 0% or 100% only if it is. */
    public static String percent(double share) {
        return share > 0 && share < 1 ? chance(share) : fixed(100 * share, 0) + "%";
    }

    /** A probability, which never reads as a certainty. */
    public static String chance(double chance) {
        return chance < 0.01 ? "<1%" : chance > 0.99 ? ">99%" : fixed(100 * chance, 0) + "%";
    }

    /** The confidence level of an alpha: "95%", "97.5%". */
    public static String level(double alpha) {
        return BigDecimal.ONE
                        .subtract(BigDecimal.valueOf(alpha))
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
