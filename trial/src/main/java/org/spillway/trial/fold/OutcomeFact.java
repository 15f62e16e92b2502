package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;

/** A person's value of one outcome at one visit. */
final class OutcomeFact extends Fact implements Comparable<OutcomeFact> {
    final String outcome;
    final String visit;
    private double value;

    /** The exposure or time at risk, or NaN. */
    private double duration = Double.NaN;

    private long occurredAt = NEVER;

    OutcomeFact(String outcome, String visit) {
        this.outcome = outcome;
        this.visit = visit;
    }

    void state(Event.Outcome event) {
        double stated = event.value() == null ? 0 : event.value();
        double statedDuration = event.time() == null ? Double.NaN : event.time();
        long statedDate = micros(event.occurredAt());
        int order = Double.compare(stated, value);
        order = order != 0 ? order : Double.compare(statedDuration, duration);
        if (weigh(event, order != 0 ? order : Long.compare(statedDate, occurredAt))) {
            value = stated;
            duration = statedDuration;
            occurredAt = statedDate;
        }
    }

    double value() {
        return value;
    }

    double duration() {
        return duration;
    }

    @Override
    long occurredAt() {
        return occurredAt;
    }

    boolean isFor(Analysis analysis) {
        return stands() && analysis.reads(outcome, visit);
    }

    /** Whether the analysis can take its value, and its exposure if it is a count. */
    boolean suits(Analysis analysis) {
        return analysis.admits(value) && !(analysis.type() == Analysis.Type.COUNT && duration <= 0);
    }

    /** Whether the analysis adjusts for it, or chooses people by it. */
    boolean isBaselineOf(Analysis analysis) {
        for (Covariate covariate : analysis.conditionsAndCovariates()) {
            if (covariate.isOutcome(outcome, visit)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int compareTo(OutcomeFact other) {
        int order = outcome.compareTo(other.outcome);
        return order != 0 ? order : visit.compareTo(other.visit);
    }

    @Override
    void write(DataOutput out) throws IOException {
        super.write(out);
        out.writeDouble(value);
        boolean timed = !Double.isNaN(duration) || occurredAt != NEVER;
        out.writeBoolean(timed);
        if (timed) {
            out.writeDouble(duration);
            out.writeLong(occurredAt);
        }
    }

    @Override
    void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        value = in.readDouble();
        if (format > 2 && in.readBoolean()) {
            duration = in.readDouble();
            occurredAt = in.readLong();
        }
    }
}
