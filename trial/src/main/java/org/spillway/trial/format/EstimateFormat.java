package org.spillway.trial.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Writes estimates to the precision that their standard error supports, all with the same decimals and power of ten.
 * A half is rounded away from zero.
 *
 * @param exponent the power of ten written after each number, or 0 for none
 * @param ratio whether it is given logarithms, and writes their ratios
 */
public record EstimateFormat(int decimals, int exponent, boolean ratio) {

    private static final int LONGEST = 14;

    public EstimateFormat(int decimals, int exponent) {
        this(decimals, exponent, false);
    }

    /** For estimates with this standard error, which for ratios is that of their logarithms. */
    public static EstimateFormat ofEffects(double se, boolean ratio) {
        return ratio ? new EstimateFormat(se > 0 && se < 0.005 ? 4 : se > 0 && se < 0.05 ? 3 : 2, 0, true) : of(se);
    }

    /** For their standard errors. */
    public EstimateFormat errors() {
        return new EstimateFormat(decimals, exponent);
    }

    /** The number that is written for a value, with all its digits. */
    public @Nullable Double shown(@Nullable Double value) {
        return value == null || !ratio ? value : Double.valueOf(Math.min(Double.MAX_VALUE, StrictMath.exp(value)));
    }

    /** The digits that show a standard error to two significant figures, which is as many as it supports. */
    public static EstimateFormat of(double scale) {
        return of(scale, 2);
    }

    public static EstimateFormat of(double scale, int significant) {
        if (scale == 0 || !Double.isFinite(scale)) {
            return new EstimateFormat(significant, 0);
        }
        BigDecimal rounded = BigDecimal.valueOf(scale).round(new MathContext(significant));
        int magnitude = rounded.precision() - rounded.scale() - 1;
        int exponent = magnitude < -4 || magnitude > 4 ? 3 * Math.floorDiv(magnitude + 1, 3) : 0;
        return new EstimateFormat(Math.max(0, significant - 1 - magnitude + exponent), exponent);
    }

    public String number(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            return NumberFormats.NONE;
        }
        if (ratio) {
            double shown = StrictMath.exp(value);
            // A ratio is never written as 0, nor as 1 unless it is: which side it is on is the point.
            int more = decimals;
            while (more < 8 && value != 0 && Math.min(shown, Math.abs(shown - 1)) < 0.5 * StrictMath.pow(10, -more)) {
                more++;
            }
            return new EstimateFormat(more, 0).number(shown);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).movePointLeft(exponent).setScale(decimals, RoundingMode.HALF_UP);
        // A bound just under 0 keeps its sign: which side it is on is the point.
        String digits = (value < 0 ? "-" : "") + rounded.abs().toPlainString();
        if (digits.length() > LONGEST) {
            return String.format(Locale.ROOT, "%.8e", value);
        }
        return exponent == 0 ? digits : digits + "e" + exponent;
    }

    /** An estimate, and its bounds in brackets. */
    public String interval(double estimate, @Nullable Double lower, @Nullable Double upper) {
        return number(estimate) + " (" + range(lower, upper) + ")";
    }

    /** Bounds in a sentence. A null end is unbounded. */
    public String range(@Nullable Double lower, @Nullable Double upper) {
        return lower(lower) + " to " + upper(upper);
    }

    public String lower(@Nullable Double bound) {
        return bound == null ? (ratio ? "0" : "-inf") : number(bound);
    }

    public String upper(@Nullable Double bound) {
        return bound == null ? "inf" : number(bound);
    }
}
