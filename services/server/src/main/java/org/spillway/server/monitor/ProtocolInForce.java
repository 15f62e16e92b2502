package org.spillway.server.monitor;

import org.spillway.trial.protocol.Protocol;

/** The protocol in force, how many the trial has had, and where its ledger is. */
public record ProtocolInForce(Protocol protocol, int version, int ledgerPartition) {}
