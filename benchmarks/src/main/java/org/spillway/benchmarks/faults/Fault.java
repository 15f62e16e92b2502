package org.spillway.benchmarks.faults;

import org.spillway.trial.input.Spelling;

/** The kinds of fault. {@link FaultInjector} causes them. */
enum Fault {
    KILL_INSTANCE,
    KILL_BROKER,
    PAUSE,
    REGISTRY_OUTAGE,
    DELETE_STATE,
    FULL_DISK,
    DAMAGE_FILE,
    POWER_CUT,
    CLOCK_JUMP,
    NETWORK_SPLIT,
    KILL_WORKER,
    KILL_RECEIVER;

    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
