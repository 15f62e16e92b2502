package org.spillway.benchmarks.faults;

import java.util.List;
import java.util.stream.Stream;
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
                : Stream.of(Fault.values())
                        .filter(fault -> fault != Fault.KILL_BROKER
                                && fault != Fault.REGISTRY_OUTAGE
                                && fault != Fault.NETWORK_SPLIT)
                        .toList();
    }

    List<Fault> shortForm() {
        return this == CLUSTER
                ? List.of(Fault.KILL_BROKER, Fault.NETWORK_SPLIT, Fault.REGISTRY_OUTAGE)
                : List.of(
                        Fault.DAMAGE_FILE,
                        Fault.POWER_CUT,
                        Fault.FULL_DISK,
                        Fault.CLOCK_JUMP,
                        Fault.KILL_WORKER,
                        Fault.KILL_RECEIVER);
    }

    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
