package org.spillway.topology.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * How far a trial has come in its ledger.
 *
 * @param offset of the last event or amendment folded, or -1
 * @param receivedAt that entry's time of receipt, in microseconds
 * @param reported the offset of the last report published, or -1
 */
public record LedgerPosition(long offset, long receivedAt, long reported) {
    static final LedgerPosition START = new LedgerPosition(-1, 0, -1);

    public boolean isReported() {
        return reported == offset;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(offset);
        out.writeLong(receivedAt);
        out.writeLong(reported);
    }

    static LedgerPosition read(DataInput in) throws IOException {
        return new LedgerPosition(in.readLong(), in.readLong(), in.readLong());
    }
}
