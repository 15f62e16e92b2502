package org.spillway.trial.refit;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;

/**
 * What a formal look reads: the overall effect of the protocol's first analysis.
 *
 * @param egonetworks those with an outcome, a count that ignores arm
 * @param overall null while it has no standard error above 0
 * @param fitted the egonetworks behind the estimate
 */
public record PrimaryEffect(
        Protocol protocol,
        Analysis analysis,
        long egonetworks,
        @Nullable Estimate overall,
        long fitted) {
    /** Null if the trial has no analysis. */
    public static @Nullable PrimaryEffect of(Snapshot snapshot) {
        Protocol protocol = snapshot.protocol();
        if (protocol == null || protocol.analyses().isEmpty()) {
            return null;
        }
        Analysis analysis = protocol.analyses().get(0);
        AnalysisTotals totals = AnalysisTotals.of(snapshot, 0, protocol.design().overlap());
        long egonetworks = egonetworks(totals);
        SubgroupFit fitted;
        try {
            fitted = SubgroupFit.of(analysis, totals);
        } catch (RuntimeException e) {
            // The closed report has the reason, and a look waits until it is mended.
            fitted = null;
        }
        return fitted == null || !(fitted.fit().overall().se() > 0)
                ? new PrimaryEffect(protocol, analysis, egonetworks, null, 0)
                : new PrimaryEffect(
                        protocol,
                        analysis,
                        egonetworks,
                        fitted.fit().overall(),
                        fitted.fit().egonetworks());
    }

    /** The count alone, which needs no fit. The trial must have an analysis. */
    public static long egonetworks(Snapshot snapshot) {
        return egonetworks(AnalysisTotals.of(
                snapshot, 0, requireNonNull(snapshot.protocol()).design().overlap()));
    }

    private static long egonetworks(AnalysisTotals totals) {
        return totals.subgroups().stream()
                .mapToLong(cells ->
                        cells.control().egonetworks() + cells.treatment().egonetworks())
                .sum();
    }

    /** A number of egonetworks as a share of those planned. */
    public double fraction(long count) {
        return (double) count / (double) protocol.design().plannedEgonetworks();
    }
}
