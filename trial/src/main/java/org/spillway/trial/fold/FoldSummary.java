package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The little that is kept about a trial as a whole: its counts, its findings, and how far a rebuild has come. */
public final class FoldSummary {
    final long[] counts = new long[Tally.COUNTS.size()];
    final long[] findings = new long[Tally.FINDINGS.size()];

    /** 0 until the first protocol comes. */
    int version;

    /** The last participant that the rebuild under way has reached, empty at its start, and null when there is none. */
    @Nullable
    String rebuiltTo;

    public long count(Count count) {
        return counts[count.ordinal()];
    }

    public long count(Finding finding) {
        return findings[finding.ordinal()];
    }

    public int protocolVersion() {
        return version;
    }

    FoldSummary copy() {
        FoldSummary copy = new FoldSummary();
        System.arraycopy(counts, 0, copy.counts, 0, counts.length);
        System.arraycopy(findings, 0, copy.findings, 0, findings.length);
        copy.version = version;
        copy.rebuiltTo = rebuiltTo;
        return copy;
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(version);
        out.writeBoolean(rebuiltTo != null);
        if (rebuiltTo != null) {
            out.writeUTF(rebuiltTo);
        }
        for (long[] values : List.of(counts, findings)) {
            out.writeByte(values.length);
            for (long value : values) {
                out.writeLong(value);
            }
        }
    }

    public static FoldSummary read(DataInput in) throws IOException {
        FoldSummary summary = new FoldSummary();
        summary.version = in.readInt();
        summary.rebuiltTo = in.readBoolean() ? in.readUTF() : null;
        for (long[] values : List.of(summary.counts, summary.findings)) {
            int stored = in.readByte();
            for (int i = 0; i < stored; i++) {
                values[i] = in.readLong();
            }
        }
        return summary;
    }
}
