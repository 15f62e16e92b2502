package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;

/**
 * The standing statement of one fact. The latest stands. On equal times a retraction wins, then the greater content,
 * and either way there is a conflict. No order or repetition of the same statements changes the result.
 */
abstract class Fact {
    static final long NEVER = Long.MIN_VALUE;

    /** A local time that was read in the wrong zone is never so far ahead. */
    private static final long LEEWAY = TimeUnit.HOURS.toMicros(15);

    private long time = NEVER;

    /** The time of the earliest statement that was no retraction. */
    private long firstStated = Long.MAX_VALUE;

    private boolean stands;
    private boolean conflict;

    /** Whether the standing statement is dated after it, or one that lost to it, was received. */
    private boolean ahead;

    /** Whether the statement weighed last lost to one that says something else. Never stored. */
    boolean overruled;

    /** How many looks had been taken when what they read of it last changed. Those after saw it as it is. */
    byte looksBefore;

    /**
     * Weighs a statement against the standing one, and says whether its content is now to be held.
     *
     * @param order how its content compares with the content held
     */
    final boolean weigh(Event statement, int order) {
        firstStated = statement.retracted() ? firstStated : Math.min(firstStated, statement.recordedAt());
        boolean differs = statement.retracted() == stands || (stands && order != 0);
        if (statement.recordedAt() < time) {
            // Whether an assignment differs would tell its sender the arm.
            overruled = differs || statement.type().showsArm();
            return false;
        }
        overruled = statement.recordedAt() == time
                && !statement.retracted()
                && (!stands || (order < 0 && !statement.type().showsArm()));
        if (statement.recordedAt() > time) {
            ahead = false;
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

    /** A time as facts hold it. */
    static long micros(@Nullable Instant time) {
        return time == null ? NEVER : Times.micros(time);
    }

    /** Notes when a statement of it was received. */
    final void received(long at) {
        ahead |= time - LEEWAY > at;
    }

    final boolean isAhead() {
        return ahead;
    }

    final long time() {
        return time;
    }

    /** When it happened by its standing statement, or {@link #NEVER} if that does not say. */
    abstract long occurredAt();

    /** For a fact that stands. */
    final long firstStated() {
        return firstStated;
    }

    /** For a fact that stands: when it happened, or else when it was first stated. */
    final long date() {
        return occurredAt() == NEVER ? firstStated : occurredAt();
    }

    /** Whether it is said to have happened well after it was written down. */
    final boolean occursLater() {
        return stands && occurredAt() > time + 2 * LEEWAY;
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
        out.writeBoolean(ahead);
        out.writeLong(firstStated);
    }

    void read(DataInput in, int format) throws IOException {
        time = in.readLong();
        stands = in.readBoolean();
        conflict = in.readBoolean();
        looksBefore = format == 1 ? 0 : in.readByte();
        ahead = format > 2 && in.readBoolean();
        firstStated = format > 2 ? in.readLong() : stands ? time : Long.MAX_VALUE;
    }
}
