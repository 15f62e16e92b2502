package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Sensitivity;
import org.spillway.trial.totals.CellTotals;

/** The closed report's checks of the assumptions. */
final class SensitivityChecks {
    private SensitivityChecks() {}

    static Sensitivity of(
            AnalysisRefit refit,
            Function<Design.Overlap, AnalysisTotals> underRule,
            Function<Arm, @Nullable FollowUp> due) {
        List<Sensitivity.UnderRule> rules = new ArrayList<>();
        for (Design.Overlap rule : Design.Overlap.values()) {
            AnalysisTotals totals =
                    rule == refit.protocol().design().overlap() ? refit.totals() : underRule.apply(rule);
            SubgroupFit fitted = totals.attempt().fit();
            if (fitted != null) {
                Estimate overall = fitted.overall();
                FixedSampleInference fixed =
                        FixedSampleInference.of(overall, refit.protocol().alpha());
                rules.add(new Sensitivity.UnderRule(
                        Spelling.of(rule),
                        fitted.size().egonetworks(),
                        fitted.size().members(),
                        overall.value(),
                        overall.se(),
                        fixed.lower(),
                        fixed.upper(),
                        fixed.p()));
            }
        }
        return new Sensitivity(
                rules,
                new Sensitivity.ByArm(
                        followUp(refit.totals(), Arm.CONTROL, due), followUp(refit.totals(), Arm.TREATMENT, due)));
    }

    private static FollowUp followUp(AnalysisTotals totals, Arm arm, Function<Arm, @Nullable FollowUp> due) {
        FollowUp scheduled = due.apply(arm);
        if (scheduled != null) {
            return scheduled;
        }
        List<CellTotals> cells = totals.in(arm);
        return FollowUp.of(
                cells.stream().mapToLong(CellTotals::members).sum(),
                cells.stream().mapToLong(CellTotals::outcomes).sum());
    }
}
