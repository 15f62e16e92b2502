package org.spillway.trial.totals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;

/**
 * A number held without rounding, as an integer times a power of two. Every double is one, and so are their sums and
 * products. So a correction leaves no residue, and the order of additions cannot matter.
 */
public final class ExactNumber {
    public static final ExactNumber ZERO = new ExactNumber(BigInteger.ZERO, 0);
    static final ExactNumber ONE = new ExactNumber(BigInteger.ONE, 0);

    /** Enough bits of a quotient to round it correctly to a double. */
    private static final int QUOTIENT_BITS = 56;

    private final BigInteger integer;
    private final int exponent;

    private ExactNumber(BigInteger integer, int exponent) {
        this.integer = integer;
        this.exponent = exponent;
    }

    public static ExactNumber of(double value) {
        if (value == 0) {
            return ZERO;
        }
        int exponent = Math.getExponent(value) - 52;
        long integer = (long) Math.scalb(value, -exponent);
        int zeros = Long.numberOfTrailingZeros(integer);
        return new ExactNumber(BigInteger.valueOf(integer >> zeros), exponent + zeros);
    }

    public ExactNumber plus(ExactNumber other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        int least = Math.min(exponent, other.exponent);
        return new ExactNumber(
                integer.shiftLeft(exponent - least).add(other.integer.shiftLeft(other.exponent - least)), least);
    }

    public ExactNumber minus(ExactNumber other) {
        return plus(other.times(-1));
    }

    public ExactNumber times(ExactNumber other) {
        return isZero() || other.isZero()
                ? ZERO
                : new ExactNumber(integer.multiply(other.integer), exponent + other.exponent);
    }

    public ExactNumber times(long factor) {
        return factor == 1 ? this : new ExactNumber(integer.multiply(BigInteger.valueOf(factor)), exponent);
    }

    public ExactNumber squared() {
        return times(this);
    }

    /** The quotient by a positive number, rounded once to the nearest double. */
    public double over(long divisor) {
        if (isZero()) {
            return 0;
        }
        BigInteger denominator = BigInteger.valueOf(divisor);
        BigInteger magnitude = integer.abs();
        int shift = Math.max(0, QUOTIENT_BITS + denominator.bitLength() - magnitude.bitLength());
        BigInteger[] division = magnitude.shiftLeft(shift).divideAndRemainder(denominator);
        int excess = division[0].bitLength() - QUOTIENT_BITS;
        boolean inexact = division[1].signum() != 0 || division[0].getLowestSetBit() < excess;
        // The lowest bit stands for all that was dropped, so that a near tie rounds the right way.
        long kept = division[0].shiftRight(excess).longValueExact() | (inexact ? 1 : 0);
        return integer.signum() * Math.scalb((double) kept, exponent - shift + excess);
    }

    public boolean isZero() {
        return integer.signum() == 0;
    }

    public void write(DataOutput out) throws IOException {
        // Trailing zeros go, so that a tiny value that was corrected away does not widen a total for ever.
        int zeros = Math.max(0, integer.getLowestSetBit());
        byte[] bytes = integer.shiftRight(zeros).toByteArray();
        out.writeShort(isZero() ? 0 : exponent + zeros);
        out.writeShort(bytes.length);
        out.write(bytes);
    }

    public static ExactNumber read(DataInput in) throws IOException {
        int exponent = in.readShort();
        byte[] bytes = new byte[in.readUnsignedShort()];
        in.readFully(bytes);
        return new ExactNumber(new BigInteger(bytes), exponent);
    }
}
