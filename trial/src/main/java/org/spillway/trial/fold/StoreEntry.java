package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What participants and egonetworks share as entries of a store. */
public abstract sealed class StoreEntry permits Participant, Egonetwork {
    /** Format 1 lacked when a person was first enrolled, and which looks saw each fact. Format 2 lacked which facts are dated ahead, who names others, when things happened, dispositions, adverse events, and what a lock holds. */
    public static final int FORMAT = 3;

    final String id;

    /** The generation of the totals that it was last added to. It is in no other. */
    int generation = -1;

    /** What it last added to the trial's counts and findings. */
    Tally tally = Tally.NONE;

    /** True from when the fold takes it out of the totals until it is put back. Never stored. */
    boolean open;

    StoreEntry(String id) {
        this.id = id;
    }

    public final String id() {
        return id;
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(generation);
        tally.write(out);
    }

    /** Fills a blank entry with what {@link #write} wrote. */
    public void read(DataInput in, int format) throws IOException {
        generation = in.readInt();
        tally = Tally.read(in);
    }
}
