package org.spillway.trial.protocol;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.power.PowerKind;

/**
 * How the trial was sized and randomized.
 *
 * @param allocation the chance that an index is treated
 * @param plannedEgonetworks how many are to have an outcome
 * @param plannedIndexes how many are to be enrolled, or null if the protocol does not say
 * @param power what the planned size was meant to give, of the kind {@code poweredFor}
 * @param site the attribute of an index that names their site
 * @param visits the schedule, in the order of time. Empty if there is none
 * @param randomization null if the arms are given elsewhere
 */
public record Design(
        double allocation,
        long plannedEgonetworks,
        @Nullable Long plannedIndexes,
        Overlap overlap,
        double power,
        PowerKind poweredFor,
        @Nullable String site,
        List<ScheduledVisit> visits,
        @Nullable RandomizationPlan randomization) {
    public Design(double allocation, long plannedEgonetworks, Overlap overlap) {
        this(allocation, plannedEgonetworks, null, overlap, 0.8, PowerKind.OVERALL, null, List.of(), null);
    }

    public static final Design DEFAULT = new Design(0.5, 400, Overlap.EXCLUDE);

    /** How many indexes to enrol. Unless the protocol says, it is the fewest that could meet the plan. */
    public long enrolmentTarget() {
        return plannedIndexes == null ? plannedEgonetworks : plannedIndexes;
    }

    /** The attributes of an index that it reads. */
    public List<String> attributes() {
        return Stream.concat(
                        Stream.ofNullable(site),
                        Stream.ofNullable(randomization).flatMap(plan -> plan.strata().stream()))
                .distinct()
                .toList();
    }

    /** What becomes of a member whom several indexes name. */
    public enum Overlap {
        EXCLUDE,
        FIRST
    }
}
