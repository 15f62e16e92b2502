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
 * @param products the sums of the products of two features. Empty unless they are for a sandwich
 */
public record Moments(
        long egonetworks, long members, Exact sum, Exact squaredSums, Exact squares, Sums features, Sums products) {
    public static final Moments NONE = new Moments(0, 0, Exact.ZERO, Exact.ZERO, Exact.ZERO, Sums.NONE, Sums.NONE);

    public static Moments of(MemberSums egonetwork) {
        return of(egonetwork, Sums.NONE, Sums.NONE);
    }

    /** One egonetwork, given its index's covariates: zeros for those that are the members' own, and none NaN. */
    public static Moments of(MemberSums egonetwork, double[] ofIndex, boolean sandwich) {
        if (ofIndex.length == 0 || egonetwork.size() == 0) {
            return of(egonetwork);
        }
        Sums features = JointSums.ofEgonetwork(egonetwork, ofIndex);
        return of(egonetwork, features, sandwich ? features.products() : Sums.NONE);
    }

    private static Moments of(MemberSums egonetwork, Sums features, Sums products) {
        Exact sum = egonetwork.sum();
        return new Moments(1, egonetwork.members(), sum, sum.squared(), egonetwork.squares(), features, products);
    }

    Moments withoutCovariates() {
        return new Moments(egonetworks, members, sum, squaredSums, squares, Sums.NONE, Sums.NONE);
    }

    /** Adds the other's egonetworks, or with a sign of -1 takes them out. */
    public Moments plus(Moments other, int sign) {
        return new Moments(
                egonetworks + sign * other.egonetworks,
                members + sign * other.members,
                sum.plus(other.sum.times(sign)),
                squaredSums.plus(other.squaredSums.times(sign)),
                squares.plus(other.squares.times(sign)),
                features.plus(other.features, sign),
                products.plus(other.products, sign));
    }

    public void write(DataOutput out) throws IOException {
        out.writeLong(egonetworks);
        out.writeLong(members);
        sum.write(out);
        squaredSums.write(out);
        squares.write(out);
        features.write(out);
        products.write(out);
    }

    public static Moments read(DataInput in) throws IOException {
        return new Moments(
                in.readLong(),
                in.readLong(),
                Exact.read(in),
                Exact.read(in),
                Exact.read(in),
                Sums.read(in),
                Sums.read(in));
    }
}
