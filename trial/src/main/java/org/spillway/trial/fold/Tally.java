package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** What one participant or egonetwork adds to the trial's counts and findings. Immutable once it is stored. */
final class Tally {
    static final List<Count> COUNTS = List.of(Count.values());
    static final List<Finding> FINDINGS = List.of(Finding.values());
    static final Tally NONE = new Tally(new int[0], new int[0]);

    /** A shorter array than its enum ends in zeros, which is how older stored tallies read. */
    private final int[] counts;

    private int[] findings;

    Tally() {
        this(new int[COUNTS.size()], NONE.findings);
    }

    private Tally(int[] counts, int[] findings) {
        this.counts = counts;
        this.findings = findings;
    }

    void add(Count count, boolean holds) {
        counts[count.ordinal()] += holds ? 1 : 0;
    }

    void add(Finding finding, boolean holds) {
        if (holds) {
            findings = Arrays.copyOf(findings, FINDINGS.size());
            findings[finding.ordinal()]++;
        }
    }

    int of(Count count) {
        return count.ordinal() < counts.length ? counts[count.ordinal()] : 0;
    }

    int of(Finding finding) {
        return finding.ordinal() < findings.length ? findings[finding.ordinal()] : 0;
    }

    boolean sameFindings(Tally other) {
        return Arrays.equals(findings, other.findings);
    }

    boolean same(Tally other) {
        return Arrays.equals(counts, other.counts) && sameFindings(other);
    }

    void write(DataOutput out) throws IOException {
        for (int[] values : List.of(counts, findings)) {
            out.writeByte(values.length);
            for (int value : values) {
                out.writeInt(value);
            }
        }
    }

    static Tally read(DataInput in) throws IOException {
        return new Tally(values(in), values(in));
    }

    private static int[] values(DataInput in) throws IOException {
        int[] values = new int[in.readByte()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readInt();
        }
        return values;
    }
}
