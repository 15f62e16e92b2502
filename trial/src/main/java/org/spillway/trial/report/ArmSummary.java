package org.spillway.trial.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was seen in one arm at one visit, with no model. It covers everyone with a usable outcome.
 *
 * @param events their sum, unless the outcome is continuous or ordinal
 * @param personTime the sum of their exposures or times at risk, where the analysis reads those
 * @param mean the mean or the risk, or with person-time the rate. Null with no one
 * @param categories of an ordinal outcome
 * @param curve of Kaplan and Meier, at 100 of its steps at most, and at its end
 * @param atRisk the same curve at round times, which the arms share
 */
public record ArmSummary(
        String arm,
        @Nullable String visit,
        long people,
        @Nullable Long events,
        @Nullable Double personTime,
        @Nullable Double mean,
        @Nullable Double sd,
        List<Category> categories,
        List<Step> curve,
        List<Step> atRisk) {
    public record Category(double value, long people) {}

    /** The share still free of the event after a time, and how many were followed to it. With none, the share is null. */
    public record Step(double time, long atRisk, @Nullable Double survival) {}
}
