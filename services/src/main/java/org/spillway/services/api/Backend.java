package org.spillway.services.api;

import org.jspecify.annotations.Nullable;
import org.spillway.services.access.Access;
import org.spillway.services.kafka.Intake;
import org.spillway.services.monitor.Freshness;
import org.spillway.services.monitor.Ledger;
import org.spillway.services.monitor.Monitor;
import org.spillway.services.source.Sources;

/** What the API stands on, once it has started. */
public record Backend(
        Access access,
        Intake intake,
        Monitor monitor,
        Freshness freshness,
        Ledger ledger,
        Sources sources,
        Readiness readiness) {

    /** Says why requests would not be served in full just now, or null if they would. */
    public interface Readiness {
        @Nullable
        String obstacle();
    }
}
