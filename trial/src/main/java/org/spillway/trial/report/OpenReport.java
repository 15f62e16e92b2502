package org.spillway.trial.report;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The blinded view. Shuffling the arms among the indexes changes nothing in it but the data cut. */
public record OpenReport(
        String trial,
        String view,
        String status,
        AsOf asOf,
        ComputedBy computedBy,
        Counts counts,
        List<FindingCount> findings,
        List<UnusedOutcome> unusedOutcomes,
        @Nullable Enrolment enrollment,
        List<Progress> analyses,
        @Nullable Cutoff cutoff,
        List<Retention> retention,
        List<Safety> safety,
        @Nullable Conduct conduct)
        implements Report {
    public OpenReport {
        computedBy = ComputedBy.orFirstRelease(computedBy);
        unusedOutcomes = Objects.requireNonNullElse(unusedOutcomes, List.of());
        retention = Objects.requireNonNullElse(retention, List.of());
        safety = Objects.requireNonNullElse(safety, List.of());
    }

    /**
     * How far one analysis has come, over both arms.
     *
     * @param egonetworks those with at least one outcome
     * @param members those with an outcome
     * @param people the same, with any indexes whose own outcomes are analysed. Follow-up and sizes are of these
     * @param information null only as release 0.1.0 stored a report
     */
    public record Progress(
            String name,
            String status,
            String outcome,
            @Nullable String visit,
            long egonetworks,
            long members,
            Accrual accrual,
            FollowUp followUp,
            @Nullable Pooled pooled,
            List<SizeCount> sizes,
            List<SubgroupProgress> bySubgroup,
            SampleSize sampleSize,
            Long people,
            @Nullable Information information) {
        public Progress {
            people = Objects.requireNonNullElse(people, members);
        }

        /** How far it has come. */
        public Information reached() {
            return information != null
                    ? information
                    : new Information(Information.EGONETWORKS, egonetworks, accrual.planned());
        }
    }

    /**
     * The pace at which indexes have been enrolled, by the dates on their enrolments.
     *
     * @param projectedDate when the planned number will have been enrolled at that pace, or was
     * @param curve the running total, on at most 100 days
     */
    public record Enrolment(
            String status,
            long indexes,
            long planned,
            @Nullable Double perDay,
            @Nullable String projectedDate,
            List<Enrolled> curve) {
        /** The days of enrolling that are left at that pace. */
        public long daysLeft() {
            return perDay == null ? 0 : (long) Math.ceil((double) Math.max(0, planned - indexes) / perDay);
        }

        /** The projected date, but never one that there is no longer time for. */
        public @Nullable String projectedFrom(LocalDate today) {
            return projectedDate == null
                            || daysLeft() == 0
                            || LocalDate.parse(projectedDate).isAfter(today.plusDays(daysLeft()))
                    ? projectedDate
                    : today.plusDays(daysLeft()).toString();
        }
    }

    public record Enrolled(String date, long indexes) {}

    /**
     * The blinded re-estimate: the egonetworks with an outcome that the protocol's effects need, given the spread, sizes
     * and shares seen so far. A number is null if it is not known yet, or if no size is enough.
     *
     * @param needed for the kind of power that the trial was sized on
     */
    public record SampleSize(
            String status,
            double power,
            String poweredFor,
            @Nullable Double sd,
            @Nullable Double icc,
            @Nullable Long needed,
            @Nullable Long neededOverall,
            @Nullable Long neededExclude) {
        public static final String UNREACHABLE = "no number of egonetworks reaches this power";
    }

    public record Accrual(long planned, double fraction) {}

    public record Pooled(double mean, @Nullable Double sd) {}

    public record SizeCount(int size, long egonetworks) {}

    public record SubgroupProgress(String name, long egonetworks, long members) {}
}
