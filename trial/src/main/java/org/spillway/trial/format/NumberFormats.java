package org.spillway.trial.format;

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
        return EstimateFormat.of(value, 3).number(value);
    }

    /** A number that someone chose, such as an alpha, with no digit added or lost. */
    public static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Two significant figures, but more where those would put it on the other side of 0.05. */
    public static String p(@Nullable Double p) {
        if (p == null || p < 0.0001) {
            return p == null ? NONE : "<0.0001";
        }
        String shown = EstimateFormat.of(p).number(p);
        return shown.equals("0.050") && p != 0.05 ? fixed(p, 4) : shown;
    }

    /** A share, which reads 0% or 100% only if it is. */
    public static String percent(double share) {
        return share > 0 && share < 1 ? chance(share) : percent(share, 0);
    }

    /** A share that someone chose, with the digits that it has. */
    public static String chosenPercent(double share) {
        return percent(share, 2).replaceFirst("\\.?0+%", "%");
    }

    /** The point is moved in decimal, since 100 times a half in binary may fall short of one. */
    private static String percent(double share, int decimals) {
        return fixed(BigDecimal.valueOf(share).movePointRight(2).doubleValue(), decimals) + "%";
    }

    /** A probability, which never reads as a certainty. */
    public static String chance(double chance) {
        return chance < 0.01 ? "<1%" : chance > 0.99 ? ">99%" : percent(chance, 0);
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
