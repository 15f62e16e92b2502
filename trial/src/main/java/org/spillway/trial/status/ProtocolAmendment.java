package org.spillway.trial.status;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change of the protocol, as the ledger and the audit trail tell of it.
 *
 * @param by null if it came straight through Kafka, which does not say who sent it
 * @param closedRead whether the audit trail shows that anyone had read a closed result of the trial by then
 */
public record ProtocolAmendment(
        int version, long offset, String time, @Nullable String by, List<String> changes, boolean closedRead) {}
