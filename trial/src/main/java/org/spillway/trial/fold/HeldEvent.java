package org.spillway.trial.fold;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.EventWriter;

/**
 * An event that came while the trial was locked, and waits for it to be unlocked.
 *
 * @param lock which of the trial's locks held it, from 1
 * @param receivedAt in microseconds
 */
record HeldEvent(int lock, Event event, long receivedAt) {
    void write(DataOutput out) throws IOException {
        byte[] line = EventWriter.line(event).getBytes(UTF_8);
        out.writeInt(lock);
        out.writeInt(line.length);
        out.write(line);
        out.writeLong(receivedAt);
    }

    static HeldEvent read(DataInput in) throws IOException {
        int lock = in.readInt();
        byte[] line = new byte[in.readInt()];
        in.readFully(line);
        return new HeldEvent(
                lock,
                EventReader.readAccepted(List.of(new String(line, UTF_8)), "").get(0),
                in.readLong());
    }
}
