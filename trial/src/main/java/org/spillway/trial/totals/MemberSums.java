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
 */
public record MemberSums(int members, int size, Exact sum, Exact squares) {
    public static final MemberSums NONE = new MemberSums(0, 0, Exact.ZERO, Exact.ZERO);
    private static final MemberSums AWAITED = new MemberSums(1, 0, Exact.ZERO, Exact.ZERO);

    /** One person, whose outcome is NaN while it is awaited. */
    public static MemberSums of(double outcome) {
        if (Double.isNaN(outcome)) {
            return AWAITED;
        }
        Exact y = Exact.of(outcome);
        return new MemberSums(1, 1, y, y.squared());
    }

    /** Adds the other's people, or with a sign of -1 takes them out. */
    public MemberSums plus(MemberSums other, int sign) {
        return new MemberSums(
                members + sign * other.members,
                size + sign * other.size,
                sum.plus(other.sum.times(sign)),
                squares.plus(other.squares.times(sign)));
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(members);
        out.writeInt(size);
        sum.write(out);
        squares.write(out);
    }

    public static MemberSums read(DataInput in) throws IOException {
        return new MemberSums(in.readInt(), in.readInt(), Exact.read(in), Exact.read(in));
    }
}
