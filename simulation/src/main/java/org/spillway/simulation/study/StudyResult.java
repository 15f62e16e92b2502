package org.spillway.simulation.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a study found.
 *
 * @param failure why a trial could not be run, in which case there are no results
 */
public record StudyResult(
        String name,
        String design,
        boolean passed,
        @Nullable String failure,
        List<MeasureResult> results) {}
