package org.spillway.trial.refit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/**
 * What someone who watches one analysis sees: its estimates and anytime bounds. They are those of the closed report, at
 * a small part of its cost.
 */
public final class AnytimeSummary {
    private final PrimaryEffect primary;
    private final SubgroupFit fitted;
    private final AnytimeResults anytime;
    private final List<Integer> comparable;

    private AnytimeSummary(PrimaryEffect primary, SubgroupFit fitted, AnytimeResults anytime) {
        this.primary = primary;
        this.fitted = fitted;
        this.anytime = anytime;
        comparable = fitted.comparable(SubgroupFit.ENTRY);
    }

    /** Of the analysis at this position in the protocol. Null while it has no fit. */
    public static @Nullable AnytimeSummary of(Snapshot snapshot, int position) {
        Protocol protocol = snapshot.protocol();
        if (protocol == null) {
            return null;
        }
        Analysis analysis = protocol.analyses().get(position);
        AnalysisTotals totals = AnalysisTotals.of(snapshot, position);
        SubgroupFit fitted = totals.attempt().fit();
        return fitted == null
                ? null
                : new AnytimeSummary(
                        PrimaryEffect.of(protocol, analysis, totals),
                        fitted,
                        AnytimeResults.of(protocol, analysis, fitted));
    }

    /** What a look at this analysis would read. */
    public PrimaryEffect primary() {
        return primary;
    }

    public Estimate overall() {
        return fitted.overall();
    }

    /** The bounds on the overall effect. */
    public AnalysisResult.Bounds anytime() {
        return anytime.overall();
    }

    public SubgroupResult.Anytime anytime(String subgroup) {
        return anytime.of(subgroup);
    }

    /** The subgroups that are in the fixed-sample comparisons. */
    public List<String> compared() {
        return fitted.names(comparable);
    }

    /** The estimates of the compared subgroups, in their order. There must be one at least. */
    public Estimates estimates() {
        return fitted.estimates(comparable);
    }
}
