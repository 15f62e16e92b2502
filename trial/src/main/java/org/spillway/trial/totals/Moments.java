package org.spillway.trial.totals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The totals of some egonetworks of one size, with T an egonetwork's sum of outcomes y.
 *
 * @param members all who belong to them, with an outcome or not
 * @param sum ΣT
 * @param squaredSums ΣT²
 * @param squares Σy²
 * @param features the sums of their {@linkplain org.spillway.stats.egonet.Features features}. Empty without covariates
 */
public record Moments(
        long egonetworks,
        long members,
        ExactNumber sum,
        ExactNumber squaredSums,
        ExactNumber squares,
        ExactSums features) {
    public static final Moments NONE =
            new Moments(0, 0, ExactNumber.ZERO, ExactNumber.ZERO, ExactNumber.ZERO, ExactSums.NONE);

    /** Adds 1 to a count, and nothing else. */
    public static final Moments ONE_EMPTY = of(MemberSums.NONE);

    public static Moments of(MemberSums egonetwork) {
        return of(egonetwork, ExactSums.NONE);
    }

    /** One egonetwork, given its index's covariates: zeros for those that are the members' own, and none NaN. */
    public static Moments of(MemberSums egonetwork, double[] ofIndex) {
        if (ofIndex.length == 0 || egonetwork.size() == 0) {
            return of(egonetwork);
        }
        return of(egonetwork, JointSums.ofEgonetwork(egonetwork, ofIndex));
    }

    private static Moments of(MemberSums egonetwork, ExactSums features) {
        ExactNumber sum = egonetwork.sum();
        return new Moments(1, egonetwork.members(), sum, sum.squared(), egonetwork.squares(), features);
    }

    Moments withoutCovariates() {
        return new Moments(egonetworks, members, sum, squaredSums, squares, ExactSums.NONE);
    }

    /** Adds the other's egonetworks, or with a sign of -1 takes them out. */
    public Moments plus(Moments other, int sign) {
        return new Moments(
                egonetworks + sign * other.egonetworks,
                members + sign * other.members,
                sum.plus(other.sum.times(sign)),
                squaredSums.plus(other.squaredSums.times(sign)),
                squares.plus(other.squares.times(sign)),
                features.plus(other.features, sign));
    }

    public void write(DataOutput out) throws IOException {
        out.writeLong(egonetworks);
        out.writeLong(members);
        sum.write(out);
        squaredSums.write(out);
        squares.write(out);
        features.write(out);
    }

    public static Moments read(DataInput in) throws IOException {
        return new Moments(
                in.readLong(),
                in.readLong(),
                ExactNumber.read(in),
                ExactNumber.read(in),
                ExactNumber.read(in),
                ExactSums.read(in));
    }
}
