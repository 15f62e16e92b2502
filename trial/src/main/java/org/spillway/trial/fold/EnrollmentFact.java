package org.spillway.trial.fold;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;

/** A person's role and attributes. */
final class EnrollmentFact extends Fact {
    private boolean index;

    /** Name, value, name, value, in order of name. */
    private String[] attributes = {};

    private long firstAsIndex = Long.MAX_VALUE;
    private long lastRetraction = NEVER;
    private long occurredAt = NEVER;

    void state(Event.Enrollment event) {
        boolean statedIndex = event.role() == Role.INDEX;
        firstAsIndex = statedIndex ? Math.min(firstAsIndex, event.recordedAt()) : firstAsIndex;
        lastRetraction = event.retracted() ? Math.max(lastRetraction, event.recordedAt()) : lastRetraction;
        String[] names = event.attributes().keySet().toArray(String[]::new);
        Arrays.sort(names);
        String[] stated = new String[2 * names.length];
        for (int i = 0; i < names.length; i++) {
            stated[2 * i] = names[i];
            stated[2 * i + 1] = requireNonNull(event.attributes().get(names[i]));
        }
        long statedDate = micros(event.occurredAt());
        int order = statedIndex == index ? Arrays.compare(stated, attributes) : Boolean.compare(statedIndex, index);
        if (weigh(event, order != 0 ? order : Long.compare(statedDate, occurredAt))) {
            index = statedIndex;
            attributes = stated;
            occurredAt = statedDate;
        }
    }

    /**
     * Its date, or else when an index was first stated to be one, so that a correction does not move it. After a
     * retraction, the latest.
     */
    long enrolledAt() {
        if (occurredAt != NEVER) {
            return occurredAt;
        }
        return firstAsIndex > lastRetraction ? Math.min(firstAsIndex, time()) : time();
    }

    @Override
    long occurredAt() {
        return occurredAt;
    }

    boolean wasEverIndex() {
        return firstAsIndex != Long.MAX_VALUE;
    }

    boolean isIndex() {
        return stands() && index;
    }

    @Nullable
    String attribute(String name) {
        for (int i = 0; stands() && i < attributes.length; i += 2) {
            if (attributes[i].equals(name)) {
                return attributes[i + 1];
            }
        }
        return null;
    }

    @Override
    void write(DataOutput out) throws IOException {
        super.write(out);
        out.writeLong(firstAsIndex);
        out.writeLong(lastRetraction);
        out.writeLong(occurredAt);
        out.writeBoolean(index);
        out.writeShort(attributes.length);
        for (String text : attributes) {
            out.writeUTF(text);
        }
    }

    @Override
    void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        if (format > 1) {
            firstAsIndex = in.readLong();
            lastRetraction = in.readLong();
        }
        occurredAt = format > 2 ? in.readLong() : NEVER;
        index = in.readBoolean();
        attributes = new String[in.readShort()];
        for (int i = 0; i < attributes.length; i++) {
            attributes[i] = in.readUTF();
        }
    }
}
