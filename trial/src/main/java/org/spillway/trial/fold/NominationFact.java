package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** That an ego named this person. */
final class NominationFact extends Fact implements Comparable<NominationFact> {
    final String ego;

    /** A copy of the ego's role, which the fold keeps current, so that a member can be judged from their own record. */
    boolean byIndex;

    /** A copy of the date of the ego's assignment, kept in the same way. */
    long assignedAt = NEVER;

    NominationFact(String ego) {
        this.ego = ego;
    }

    @Override
    public int compareTo(NominationFact other) {
        return ego.compareTo(other.ego);
    }

    @Override
    void write(DataOutput out) throws IOException {
        super.write(out);
        out.writeBoolean(byIndex);
        out.writeLong(assignedAt);
    }

    @Override
    void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        byIndex = in.readBoolean();
        assignedAt = format > 2 ? in.readLong() : NEVER;
    }
}
