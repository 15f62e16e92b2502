package org.spillway.topology.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.trial.interim.DataArrival;

/**
 * Where a trial's alerts stand.
 *
 * @param pending true if something has happened since they were last reviewed
 */
public record AlertReview(DataArrival arrival, boolean pending) {
    static final AlertReview START = new AlertReview(DataArrival.NONE, false);

    void write(DataOutput out) throws IOException {
        out.writeLong(arrival.accruedAt());
        out.writeLong(arrival.deadLetters());
        out.writeBoolean(pending);
    }

    static AlertReview read(DataInput in) throws IOException {
        return new AlertReview(new DataArrival(in.readLong(), in.readLong()), in.readBoolean());
    }
}
