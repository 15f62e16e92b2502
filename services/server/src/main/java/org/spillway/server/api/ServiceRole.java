package org.spillway.server.api;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.spillway.trial.input.Spelling;

/** A part of the service that a process may run, alone or with others. */
public enum ServiceRole {
    /** Takes events, files and submissions in, and polls the live sources. */
    INTAKE,
    /** Runs the stream. */
    PROCESSOR,
    /** Answers for results, and delivers alerts. */
    MONITOR,
    /** Fits the protocols' models. */
    WORKER;

    /** The roles that serve some of the API. */
    public static Set<ServiceRole> serving() {
        return EnumSet.of(INTAKE, MONITOR);
    }

    /** As {@code --roles} takes them. */
    public static List<String> words(Set<ServiceRole> roles) {
        return roles.stream().sorted().map(Spelling::of).toList();
    }
}
