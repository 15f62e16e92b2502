package org.spillway.stats.autog;

import java.util.List;
import java.util.stream.Stream;

/** The conditionals of everything that an allocation leaves to chance. */
record Laws(Law outcome, List<Law> covariates) {
    List<Law> all() {
        return Stream.concat(Stream.of(outcome), covariates.stream()).toList();
    }
}
