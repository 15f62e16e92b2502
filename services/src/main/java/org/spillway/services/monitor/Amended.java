package org.spillway.services.monitor;

import org.spillway.trial.protocol.Protocol;

/** The protocol in force, and how many the trial has had. */
public record Amended(Protocol protocol, int version) {}
