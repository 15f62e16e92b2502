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
 */
public record Moments(long egonetworks, long members, Exact sum, Exact squaredSums, Exact squares) {
    public static final Moments NONE = new Moments(0, 0, Exact.ZERO, Exact.ZERO, Exact.ZERO);

    public static Moments of(MemberSums egonetwork) {
        return new Moments(
                1, egonetwork.members(), egonetwork.sum(), egonetwork.sum().squared(), egonetwork.squares());
    }

    /** Adds the other's egonetworks, or with a sign of -1 takes them out. */
    public Moments plus(Moments other, int sign) {
        return new Moments(
                egonetworks + sign * other.egonetworks,
                members + sign * other.members,
                sum.plus(other.sum.times(sign)),
                squaredSums.plus(other.squaredSums.times(sign)),
                squares.plus(other.squares.times(sign)));
    }

    public void write(DataOutput out) throws IOException {
        out.writeLong(egonetworks);
        out.writeLong(members);
        sum.write(out);
        squaredSums.write(out);
        squares.write(out);
    }

    public static Moments read(DataInput in) throws IOException {
        return new Moments(in.readLong(), in.readLong(), Exact.read(in), Exact.read(in), Exact.read(in));
    }
}
