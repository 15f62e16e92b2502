package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Disposition;

/** How a person's follow-up ended. The reason stays in the ledger, and only its digest is kept, to tell a conflict. */
final class DispositionFact extends Fact {
    private Disposition.Status status = Disposition.Status.COMPLETED;
    private boolean withholds;
    private int reason;
    private long occurredAt = NEVER;

    void state(Disposition event) {
        Disposition.Status stated = Objects.requireNonNullElse(event.status(), status);
        long statedDate = micros(event.occurredAt());
        int statedReason = Objects.hashCode(event.reason());
        // In a conflict, a refusal to have the data used wins.
        int order = Boolean.compare(!event.useData(), withholds);
        order = order != 0 ? order : stated.compareTo(status);
        order = order != 0 ? order : Long.compare(statedDate, occurredAt);
        if (weigh(event, order != 0 ? order : Integer.compare(statedReason, reason))) {
            status = stated;
            withholds = !event.useData();
            reason = statedReason;
            occurredAt = statedDate;
        }
    }

    Disposition.@Nullable Status status() {
        return stands() ? status : null;
    }

    boolean withholds() {
        return stands() && withholds;
    }

    @Override
    long occurredAt() {
        return occurredAt;
    }

    @Override
    void write(DataOutput out) throws IOException {
        super.write(out);
        out.writeByte(status.ordinal());
        out.writeBoolean(withholds);
        out.writeInt(reason);
        out.writeLong(occurredAt);
    }

    @Override
    void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        status = Disposition.Status.values()[in.readByte()];
        withholds = in.readBoolean();
        reason = in.readInt();
        occurredAt = in.readLong();
    }
}
