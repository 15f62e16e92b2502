package org.spillway.simulation.study;

import java.util.function.Consumer;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.protocol.Protocol;

/** Feeds a trial's events to the fold in time order, and reads it after every few outcomes and at the end. */
final class InterimReadings {
    static final int OUTCOMES = 5;

    private InterimReadings() {}

    static void of(Protocol protocol, Simulation simulation, Consumer<Snapshot> reader) {
        Fold fold = Fold.inMemory(protocol);
        int outcomes = 0;
        for (Event event : simulation) {
            fold.apply(event);
            if (event instanceof Event.Outcome && ++outcomes % OUTCOMES == 0) {
                reader.accept(fold.snapshot());
            }
        }
        if (outcomes % OUTCOMES != 0) {
            reader.accept(fold.snapshot());
        }
    }
}
