package org.spillway.trial.refit;

import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Information;

/**
 * What a formal look reads: the overall effect of the protocol's first analysis.
 *
 * @param egonetworks those with an outcome
 * @param overall null while it has no standard error above 0
 * @param fitted the share of the planned information that is behind the estimate
 */
public record PrimaryEffect(
        Protocol protocol,
        Analysis analysis,
        long egonetworks,
        Information information,
        @Nullable Estimate overall,
        double fitted) {
    /** Null if the trial has no analysis. */
    public static @Nullable PrimaryEffect of(Snapshot snapshot) {
        Protocol protocol = snapshot.protocol();
        return protocol == null || protocol.analyses().isEmpty()
                ? null
                : of(protocol, protocol.analyses().get(0), AnalysisTotals.of(snapshot, 0));
    }

    static PrimaryEffect of(Protocol protocol, Analysis analysis, AnalysisTotals totals) {
        SubgroupFit fit;
        try {
            fit = totals.attempt().fit();
        } catch (RuntimeException e) {
            // The closed report has the reason, and a look waits until it is mended.
            fit = null;
        }
        return fit == null || !(fit.overall().se() > 0)
                ? new PrimaryEffect(protocol, analysis, totals.egonetworks(), totals.information(), null, 0)
                : new PrimaryEffect(
                        protocol,
                        analysis,
                        totals.egonetworks(),
                        totals.information(),
                        fit.overall(),
                        totals.information(fit).fraction());
    }

    /** The count alone, which needs no fit. The trial must have an analysis. */
    public static Information information(Snapshot snapshot) {
        return AnalysisTotals.of(snapshot, 0).information();
    }
}
