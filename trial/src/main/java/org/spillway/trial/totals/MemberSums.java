package org.spillway.trial.totals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * One egonetwork's members in one analysis.
 *
 * @param members those who belong to it
 * @param size those of them with an outcome, n
 * @param sum their outcomes' sum, T
 * @param joint their sums and cross-products with the covariates. Empty if the analysis has none
 */
public record MemberSums(int members, int size, ExactNumber sum, ExactNumber squares, ExactSums joint) {
    public static final MemberSums NONE = new MemberSums(0, 0, ExactNumber.ZERO, ExactNumber.ZERO, ExactSums.NONE);
    private static final MemberSums AWAITED = new MemberSums(1, 0, ExactNumber.ZERO, ExactNumber.ZERO, ExactSums.NONE);

    /** One person, whose outcome is NaN while it is awaited. */
    public static MemberSums of(double outcome) {
        if (Double.isNaN(outcome)) {
            return AWAITED;
        }
        ExactNumber y = ExactNumber.of(outcome);
        return new MemberSums(1, 1, y, y.squared(), ExactSums.NONE);
    }

    /** One member, with any covariates. While a covariate is NaN, their outcome counts as awaited. */
    public static MemberSums of(double outcome, double[] covariates) {
        if (Double.isNaN(outcome) || lacksAny(covariates)) {
            return AWAITED;
        }
        ExactNumber y = ExactNumber.of(outcome);
        return new MemberSums(
                1, 1, y, y.squared(), covariates.length == 0 ? ExactSums.NONE : JointSums.ofMember(covariates, y));
    }

    /** An egonetwork of so many people, of whom some have these outcomes. */
    public static MemberSums of(int expected, double[] outcomes) {
        ExactNumber sum = ExactNumber.ZERO;
        ExactNumber squares = ExactNumber.ZERO;
        for (double outcome : outcomes) {
            ExactNumber y = ExactNumber.of(outcome);
            sum = sum.plus(y);
            squares = squares.plus(y.squared());
        }
        return new MemberSums(expected, outcomes.length, sum, squares, ExactSums.NONE);
    }

    public static boolean lacksAny(double[] covariates) {
        for (double value : covariates) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    /** The same members, with all their outcomes awaited. */
    public MemberSums awaited() {
        return new MemberSums(members, 0, ExactNumber.ZERO, ExactNumber.ZERO, ExactSums.NONE);
    }

    /** Adds the other's people, or with a sign of -1 takes them out. */
    public MemberSums plus(MemberSums other, int sign) {
        return new MemberSums(
                members + sign * other.members,
                size + sign * other.size,
                sum.plus(other.sum.times(sign)),
                squares.plus(other.squares.times(sign)),
                joint.plus(other.joint, sign));
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(members);
        out.writeInt(size);
        sum.write(out);
        squares.write(out);
        joint.write(out);
    }

    public static MemberSums read(DataInput in) throws IOException {
        return new MemberSums(
                in.readInt(), in.readInt(), ExactNumber.read(in), ExactNumber.read(in), ExactSums.read(in));
    }
}
