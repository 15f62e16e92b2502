package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.trial.event.Event;

/** That an ego named this person. */
final class NominationFact extends Fact implements Comparable<NominationFact> {
    final String ego;

    /** A copy of the ego's role, which the fold keeps current, so that a member can be judged from their own record. */
    boolean byIndex;

    /** A copy of the date of the ego's assignment, kept in the same way. */
    long assignedAt = NEVER;

    /** And a copy of when that assignment was first stated, if it has a date. */
    long assignmentStatedAt = NEVER;

    private long occurredAt = NEVER;

    NominationFact(String ego) {
        this.ego = ego;
    }

    void state(Event.Nomination event) {
        long statedDate = micros(event.occurredAt());
        if (weigh(event, Long.compare(statedDate, occurredAt))) {
            occurredAt = statedDate;
        }
    }

    /** Takes the copies from the ego's egonetwork. */
    void follow(Egonetwork egonetwork) {
        assignedAt = egonetwork.assignedAt;
        assignmentStatedAt = egonetwork.assignmentStatedAt;
    }

    @Override
    long occurredAt() {
        return occurredAt;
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
        out.writeLong(assignmentStatedAt);
        out.writeLong(occurredAt);
    }

    @Override
    void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        byIndex = in.readBoolean();
        if (format > 2) {
            assignedAt = in.readLong();
            assignmentStatedAt = in.readLong();
            occurredAt = in.readLong();
        }
    }
}
