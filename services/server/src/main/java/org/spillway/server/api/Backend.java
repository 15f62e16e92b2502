package org.spillway.server.api;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.server.access.Authenticator;
import org.spillway.server.monitor.EventIntake;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.ProtocolIndex;
import org.spillway.server.monitor.ResultRefresher;
import org.spillway.server.monitor.StandingFacts;
import org.spillway.server.source.LiveSources;

/**
 * What the API stands on in a process with an intake or a monitor. A route asks only for the parts of its own role.
 *
 * @param results null without the monitor's role
 * @param live null without the intake's
 */
public record Backend(
        Clock clock,
        Authenticator access,
        InputWriter intake,
        EventIntake events,
        StandingFacts standing,
        ProtocolIndex protocols,
        ResultRefresher freshness,
        @Nullable Results results,
        @Nullable LiveSources live) {

    Monitor monitor() {
        return requireNonNull(results).monitor();
    }

    LedgerReplays ledger() {
        return requireNonNull(results).ledger();
    }

    LiveSources sources() {
        return requireNonNull(live);
    }

    /** The monitor's parts. */
    public record Results(Monitor monitor, LedgerReplays ledger) {}
}
