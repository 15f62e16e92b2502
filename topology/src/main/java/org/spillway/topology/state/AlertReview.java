package org.spillway.topology.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.trial.interim.DataArrival;
import org.spillway.trial.interim.LookHold;

/**
 * Where a trial's alerts stand.
 *
 * @param pending true if something has happened since they were last reviewed
 */
public record AlertReview(DataArrival arrival, boolean pending, LookHold hold) {
    static final AlertReview START = new AlertReview(DataArrival.NONE, false, LookHold.NONE);

    /** Format 1 had no hold. */
    static final int FORMAT = 2;

    public AlertReview with(LookHold another) {
        return new AlertReview(arrival, pending, another);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(arrival.accruedAt());
        out.writeLong(arrival.deadLetters());
        out.writeBoolean(pending);
        out.writeByte(hold.ordinal());
    }

    static AlertReview read(DataInput in, int format) throws IOException {
        return new AlertReview(
                new DataArrival(in.readLong(), in.readLong()),
                in.readBoolean(),
                format == 1 ? LookHold.NONE : LookHold.values()[in.readByte()]);
    }
}
