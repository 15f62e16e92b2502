package org.spillway.trial.protocol;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trial's plan, with every default filled in.
 *
 * @param timezone where times without an offset were recorded
 */
public record Protocol(
        String trial,
        double alpha,
        ZoneId timezone,
        Design design,
        List<Analysis> analyses,
        InterimPlan interim,
        AlertThresholds alerts,
        List<ModelPlan> models,
        Labels labels) {
    public static final double DEFAULT_ALPHA = 0.05;

    /** A protocol with no formal looks and no models. */
    public static Protocol of(String trial, double alpha, Design design, List<Analysis> analyses) {
        return new Protocol(
                trial,
                alpha,
                ZoneId.of("UTC"),
                design,
                analyses,
                InterimPlan.NONE,
                AlertThresholds.DEFAULT,
                List.of(),
                Labels.NONE);
    }

    /** The events of a time to an event, or null if none are stated. For any other analysis, the egonetworks. */
    public @Nullable Long plannedInformation(Analysis analysis) {
        return analysis.isTimeToEvent()
                ? analysis.endpoint().plannedEvents()
                : Long.valueOf(design.plannedEgonetworks());
    }

    public Protocol with(InterimPlan plan) {
        return new Protocol(trial, alpha, timezone, design, analyses, plan, alerts, models, labels);
    }

    public Protocol in(ZoneId zone) {
        return new Protocol(trial, alpha, zone, design, analyses, interim, alerts, models, labels);
    }
}
