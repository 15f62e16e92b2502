package org.spillway.benchmarks.faults;

import java.util.List;
import org.spillway.trial.input.Spelling;

/** How Spillway is deployed for a campaign. */
enum Mode {
    /** Three brokers, a registry and two instances, each in its own process. */
    CLUSTER,
    /** One process that holds the broker and the registry too. */
    EMBEDDED;

    List<Fault> faults() {
        return this == CLUSTER
                ? List.of(Fault.values())
                : List.of(Fault.KILL_INSTANCE, Fault.PAUSE, Fault.DELETE_STATE, Fault.FULL_DISK);
    }

    List<Fault> shortForm() {
        return this == CLUSTER
                ? List.of(Fault.KILL_BROKER, Fault.PAUSE, Fault.REGISTRY_OUTAGE)
                : List.of(Fault.KILL_INSTANCE, Fault.DELETE_STATE, Fault.FULL_DISK);
    }

    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
