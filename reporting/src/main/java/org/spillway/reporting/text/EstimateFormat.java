package org.spillway.reporting.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Writes estimates to the precision that their standard error supports, all with the same decimals and power of ten.
 *
 * @param exponent the power of ten written after each number, or 0 for none
 */
public record EstimateFormat(int decimals, int exponent) {
    private static final int SIGNIFICANT = 3;
    private static final int LONGEST = 14;

    /** The digits that show a standard error, or any other scale, to three significant figures. */
    public static EstimateFormat of(double scale) {
        if (scale == 0 || !Double.isFinite(scale)) {
            return new EstimateFormat(SIGNIFICANT, 0);
        }
        BigDecimal rounded = new BigDecimal(scale).round(new MathContext(SIGNIFICANT));
        int magnitude = rounded.precision() - rounded.scale() - 1;
        int exponent = magnitude < -4 || magnitude > 4 ? 3 * Math.floorDiv(magnitude + 1, 3) : 0;
        return new EstimateFormat(Math.max(0, SIGNIFICANT - 1 - magnitude + exponent), exponent);
    }

    public String number(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            return NumberFormats.NONE;
        }
        BigDecimal rounded = new BigDecimal(value).movePointLeft(exponent).setScale(decimals, RoundingMode.HALF_EVEN);
        // A bound just under 0 keeps its sign: which side it is on is the point.
        String digits = (value < 0 ? "-" : "") + rounded.abs().toPlainString();
        if (digits.length() > LONGEST) {
            return String.format(Locale.ROOT, "%.8e", value);
        }
        return exponent == 0 ? digits : digits + "e" + exponent;
    }

    /** Bounds in a sentence. A null end is unbounded. */
    public String range(@Nullable Double lower, @Nullable Double upper) {
        return lower(lower) + " to " + upper(upper);
    }

    public String lower(@Nullable Double bound) {
        return bound == null ? "-inf" : number(bound);
    }

    public String upper(@Nullable Double bound) {
        return bound == null ? "inf" : number(bound);
    }
}
