package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;

/** A person's arm and dose, with enough of their history to tell that the arm was changed. */
final class AssignmentFact extends Fact {
    private boolean treated;
    private double dose = Double.NaN;
    private long occurredAt = NEVER;
    private long lastTreatment = NEVER;
    private long lastControl = NEVER;
    private long lastRetraction = NEVER;

    void state(Event.Assignment event) {
        boolean statedTreated = event.arm() == Arm.TREATMENT;
        double statedDose = event.dose() == null ? Double.NaN : event.dose();
        long statedDate = micros(event.occurredAt());
        // The date is weighed first, or which date stands would depend on the arms.
        int order = Long.compare(statedDate, occurredAt);
        order = order != 0 ? order : Boolean.compare(statedTreated, treated);
        if (weigh(event, order != 0 ? order : Double.compare(statedDose, dose))) {
            treated = statedTreated;
            dose = statedDose;
            occurredAt = statedDate;
        }
        if (event.retracted()) {
            lastRetraction = Math.max(lastRetraction, event.recordedAt());
        } else if (statedTreated) {
            lastTreatment = Math.max(lastTreatment, event.recordedAt());
        } else {
            lastControl = Math.max(lastControl, event.recordedAt());
        }
    }

    @Nullable
    Arm arm() {
        if (!stands()) {
            return null;
        }
        return treated ? Arm.TREATMENT : Arm.CONTROL;
    }

    /** 0 under control, whatever was stated. NaN if the assignment is withdrawn, or treats with no dose. */
    double dose() {
        return !stands() ? Double.NaN : treated ? dose : 0;
    }

    /** {@link #NEVER} if it is undated or withdrawn. */
    @Override
    long occurredAt() {
        return stands() ? occurredAt : NEVER;
    }

    /** Whether both arms were stated. A retraction withdraws all before it, which is how a mistake is cleared. */
    boolean armChanged() {
        return Math.min(lastTreatment, lastControl) > lastRetraction;
    }

    @Override
    void write(DataOutput out) throws IOException {
        super.write(out);
        out.writeBoolean(treated);
        out.writeDouble(dose);
        out.writeLong(lastTreatment);
        out.writeLong(lastControl);
        out.writeLong(lastRetraction);
        out.writeLong(occurredAt);
    }

    @Override
    void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        treated = in.readBoolean();
        dose = in.readDouble();
        lastTreatment = in.readLong();
        lastControl = in.readLong();
        lastRetraction = in.readLong();
        occurredAt = format > 2 ? in.readLong() : NEVER;
    }
}
