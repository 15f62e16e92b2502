package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.version.Versions;

/** The little that is kept about a trial as a whole: its counts, its findings, and how far a rebuild has come. */
public final class FoldSummary {
    /** Format 1 had no fold version, and a new generation only with each protocol. */
    public static final int FORMAT = 2;

    final long[] counts = new long[Tally.COUNTS.size()];
    final long[] findings = new long[Tally.FINDINGS.size()];

    /** 0 until the first protocol comes. */
    int version;

    /** Goes up each time the totals are emptied, to be built again. */
    int generation;

    /** Of the fold whose rules this generation is built by. */
    int foldVersion = Versions.fold();

    /** True until the facts that an older fold stored have been filled in. */
    boolean lacksFacts;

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

    public int foldVersion() {
        return foldVersion;
    }

    FoldSummary copy() {
        FoldSummary copy = new FoldSummary();
        System.arraycopy(counts, 0, copy.counts, 0, counts.length);
        System.arraycopy(findings, 0, copy.findings, 0, findings.length);
        copy.version = version;
        copy.generation = generation;
        copy.foldVersion = foldVersion;
        copy.rebuiltTo = rebuiltTo;
        return copy;
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(version);
        out.writeInt(generation);
        out.writeInt(foldVersion);
        out.writeBoolean(lacksFacts);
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

    public static FoldSummary read(DataInput in, int format) throws IOException {
        FoldSummary summary = new FoldSummary();
        summary.version = in.readInt();
        summary.generation = format == 1 ? summary.version : in.readInt();
        summary.foldVersion = format == 1 ? 1 : in.readInt();
        summary.lacksFacts = format > 1 && in.readBoolean();
        summary.rebuiltTo = in.readBoolean() ? in.readUTF() : null;
        for (long[] values : List.of(summary.counts, summary.findings)) {
            long[] stored = new long[in.readByte()];
            for (int i = 0; i < stored.length; i++) {
                stored[i] = in.readLong();
            }
            System.arraycopy(stored, 0, values, 0, Math.min(stored.length, values.length));
        }
        return summary;
    }
}
