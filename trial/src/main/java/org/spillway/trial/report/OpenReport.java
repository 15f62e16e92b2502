package org.spillway.trial.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The blinded view. Shuffling the arms among the indexes changes nothing in it but the data cut. */
public record OpenReport(
        String trial,
        String view,
        String status,
        AsOf asOf,
        Counts counts,
        List<FindingCount> findings,
        List<Progress> analyses)
        implements Report {
    /**
     * How far one analysis has come, over both arms.
     *
     * @param egonetworks those with at least one outcome
     * @param members those with an outcome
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
            List<SubgroupProgress> bySubgroup) {}

    public record Accrual(long planned, double fraction) {}

    public record Pooled(double mean, @Nullable Double sd) {}

    public record SizeCount(int size, long egonetworks) {}

    public record SubgroupProgress(String name, long egonetworks, long members) {}
}
