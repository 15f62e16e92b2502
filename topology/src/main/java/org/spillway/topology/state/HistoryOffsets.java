package org.spillway.topology.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The reports under the protocol in force that a trial's history keeps.
 *
 * @param stride one report in this many is kept
 * @param offsets their data cuts, oldest first
 */
public record HistoryOffsets(long stride, List<Long> offsets) {
    public static final HistoryOffsets NONE = new HistoryOffsets(1, List.of());

    void write(DataOutput out) throws IOException {
        out.writeLong(stride);
        out.writeInt(offsets.size());
        for (long offset : offsets) {
            out.writeLong(offset);
        }
    }

    static HistoryOffsets read(DataInput in) throws IOException {
        long stride = in.readLong();
        List<Long> offsets = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            offsets.add(in.readLong());
        }
        return new HistoryOffsets(stride, offsets);
    }
}
