package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.AdverseEvent;
import org.spillway.trial.event.Times;
import org.spillway.trial.rows.FollowUpRow;

/** One of a person's adverse events. */
final class AdverseEventFact extends Fact implements Comparable<AdverseEventFact> {
    private static final int UNSTATED = -1;

    final String id;

    private String term = "";

    /** Whether it is serious, its grade, and whether it is related: in a conflict, the graver statement wins. */
    private int[] ratings = {UNSTATED, UNSTATED, UNSTATED};

    private long occurredAt = NEVER;

    AdverseEventFact(String id) {
        this.id = id;
    }

    void state(AdverseEvent event) {
        String statedTerm = Objects.requireNonNullElse(event.term(), "");
        int[] stated = {
            rating(event.serious()), Objects.requireNonNullElse(event.grade(), UNSTATED), rating(event.related())
        };
        long statedDate = micros(event.occurredAt());
        int order = Arrays.compare(stated, ratings);
        order = order != 0 ? order : statedTerm.compareTo(term);
        if (weigh(event, order != 0 ? order : Long.compare(statedDate, occurredAt))) {
            term = statedTerm;
            ratings = stated;
            occurredAt = statedDate;
        }
    }

    private static int rating(@Nullable Boolean truth) {
        return truth == null ? UNSTATED : truth ? 1 : 0;
    }

    FollowUpRow.Harm row(ZoneId zone) {
        return new FollowUpRow.Harm(
                id,
                term,
                ratings[1] == UNSTATED ? null : Integer.valueOf(ratings[1]),
                ratings[0] == 1,
                ratings[2] == UNSTATED ? null : Boolean.valueOf(ratings[2] == 1),
                occurredAt == NEVER ? FollowUpRow.NO_DAY : Times.day(occurredAt, zone));
    }

    @Override
    long occurredAt() {
        return occurredAt;
    }

    @Override
    public int compareTo(AdverseEventFact other) {
        return id.compareTo(other.id);
    }

    @Override
    void write(DataOutput out) throws IOException {
        super.write(out);
        out.writeUTF(term);
        for (int rating : ratings) {
            out.writeByte(rating);
        }
        out.writeLong(occurredAt);
    }

    @Override
    void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        term = in.readUTF();
        ratings = new int[] {in.readByte(), in.readByte(), in.readByte()};
        occurredAt = in.readLong();
    }
}
