package org.spillway.stats.autog;

import java.util.List;
import java.util.stream.Stream;

/** The conditionals of everything that an allocation leaves to chance. */
record ConditionalLaws(ConditionalLaw outcome, List<ConditionalLaw> covariates) {
    List<ConditionalLaw> all() {
        return Stream.concat(Stream.of(outcome), covariates.stream()).toList();
    }
}
