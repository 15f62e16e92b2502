package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Analysis;

/** A person's value of one outcome at one visit. */
final class OutcomeFact extends Fact implements Comparable<OutcomeFact> {
    final String outcome;
    final String visit;
    private double value;

    OutcomeFact(String outcome, String visit) {
        this.outcome = outcome;
        this.visit = visit;
    }

    void state(Event.Outcome event) {
        double stated = event.value() == null ? 0 : event.value();
        if (weigh(event, Double.compare(stated, value))) {
            value = stated;
        }
    }

    double value() {
        return value;
    }

    boolean isFor(Analysis analysis) {
        return stands() && outcome.equals(analysis.outcome()) && visit.equals(analysis.visit());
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
    }

    @Override
    void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        value = in.readDouble();
    }
}
