package org.spillway.services.api;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.spillway.services.access.Access;
import org.spillway.services.kafka.Intake;
import org.spillway.services.monitor.Freshness;
import org.spillway.services.monitor.Ledger;
import org.spillway.services.monitor.Monitor;
import org.spillway.services.monitor.Protocols;
import org.spillway.services.source.Sources;

/**
 * What the API stands on in a process with an intake or a monitor. A route asks only for the parts of its own role.
 *
 * @param results null without the monitor's role
 * @param live null without the intake's
 */
public record Backend(
        Access access,
        Intake intake,
        Protocols protocols,
        Freshness freshness,
        @Nullable Results results,
        @Nullable Sources live) {

    Monitor monitor() {
        return requireNonNull(results).monitor();
    }

    Ledger ledger() {
        return requireNonNull(results).ledger();
    }

    Sources sources() {
        return requireNonNull(live);
    }

    /** The monitor's parts. */
    public record Results(Monitor monitor, Ledger ledger) {}
}
