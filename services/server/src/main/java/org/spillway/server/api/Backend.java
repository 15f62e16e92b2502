package org.spillway.server.api;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.Intake;
import org.spillway.server.access.Access;
import org.spillway.server.monitor.Freshness;
import org.spillway.server.monitor.Ledger;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.Protocols;
import org.spillway.server.source.Sources;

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
