package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.trial.event.Event;

/**
 * The standing statement of one fact. The latest stands. On equal times a retraction wins, then the greater content,
 * and either way there is a conflict. No order or repetition of the same statements changes the result.
 */
abstract class Fact {
    static final long NEVER = Long.MIN_VALUE;

    private long time = NEVER;
    private boolean stands;
    private boolean conflict;

    /** How many looks had been taken when what they read of it last changed. Those after saw it as it is. */
    byte looksBefore;

    /**
     * Weighs a statement against the standing one, and says whether its content is now to be held.
     *
     * @param order how its content compares with the content held
     */
    final boolean weigh(Event statement, int order) {
        if (statement.recordedAt() < time) {
            return false;
        }
        if (statement.recordedAt() > time) {
            time = statement.recordedAt();
            stands = !statement.retracted();
            conflict = false;
            return stands;
        }
        if (statement.retracted() || !stands) {
            conflict |= stands || !statement.retracted();
            stands = false;
            return false;
        }
        conflict |= order != 0;
        return order > 0;
    }

    final long time() {
        return time;
    }

    /** False once it is retracted. */
    final boolean stands() {
        return stands;
    }

    final boolean inConflict() {
        return conflict;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(time);
        out.writeBoolean(stands);
        out.writeBoolean(conflict);
        out.writeByte(looksBefore);
    }

    void read(DataInput in, int format) throws IOException {
        time = in.readLong();
        stands = in.readBoolean();
        conflict = in.readBoolean();
        looksBefore = format == 1 ? 0 : in.readByte();
    }
}
