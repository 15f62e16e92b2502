package org.spillway.topology.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.trial.interim.Conduct;

/**
 * Where a trial's alerts stand.
 *
 * @param pending true if something has happened since they were last reviewed
 */
public record Review(Conduct conduct, boolean pending) {
    static final Review START = new Review(Conduct.NONE, false);

    void write(DataOutput out) throws IOException {
        out.writeLong(conduct.accruedAt());
        out.writeLong(conduct.deadLetters());
        out.writeBoolean(pending);
    }

    static Review read(DataInput in) throws IOException {
        return new Review(new Conduct(in.readLong(), in.readLong()), in.readBoolean());
    }
}
