package org.spillway.trial.report;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The unblinded view. But for its data cut, it depends on the protocol and the events alone. */
public record ClosedReport(
        String trial,
        String view,
        String status,
        AsOf asOf,
        ComputedBy computedBy,
        Counts counts,
        List<FindingCount> findings,
        List<UnusedOutcome> unusedOutcomes,
        List<AnalysisResult> analyses,
        List<ModelResult> models,
        @Nullable Cutoff cutoff,
        List<Retention> retention,
        List<Safety> safety,
        @Nullable Conduct conduct)
        implements Report {
    public ClosedReport {
        computedBy = ComputedBy.orFirstRelease(computedBy);
        unusedOutcomes = Objects.requireNonNullElse(unusedOutcomes, List.of());
        retention = Objects.requireNonNullElse(retention, List.of());
        safety = Objects.requireNonNullElse(safety, List.of());
    }

    /**
     * A model's last good fit, whose intervals hold for one analysis of a fixed sample.
     *
     * @param status of the last attempt, which may have failed since
     * @param asOf the data cut of the fit, which is earlier than the report's
     */
    public record ModelResult(
            String name,
            String method,
            String status,
            @Nullable AsOf asOf,
            @Nullable ComputedBy computedBy,
            @Nullable Double alpha,
            ModelFit.@Nullable Propensity propensity,
            ModelFit.@Nullable OutcomeModel outcomeModel,
            List<ModelFit.ModelEffect> effects,
            ModelFit.@Nullable Diagnostics diagnostics,
            ModelFit.@Nullable Sampling sampling,
            List<ModelFit.Conditional> conditionals,
            List<ModelFit.ModelEffect> horvitzThompson,
            List<ModelFit.GroupEffects> groups,
            List<ModelFit.AssignmentEffect> assignmentEffects) {
        public ModelResult {
            computedBy = asOf == null ? null : ComputedBy.orFirstRelease(computedBy);
        }

        public static ModelResult of(String name, String method, String status, @Nullable ModelOutcome good) {
            ModelFit fit = good == null ? null : good.fit();
            return good == null || fit == null
                    ? new ModelResult(
                            name, method, status, null, null, null, null, null, List.of(), null, null, List.of(),
                            List.of(), List.of(), List.of())
                    : new ModelResult(
                            name,
                            method,
                            status,
                            good.asOf(),
                            good.computedBy(),
                            fit.alpha(),
                            fit.propensity(),
                            fit.outcomeModel(),
                            fit.effects(),
                            fit.diagnostics(),
                            fit.sampling(),
                            fit.conditionals(),
                            fit.horvitzThompson(),
                            fit.groups(),
                            fit.assignmentEffects());
        }

        /** Null until there has been one. */
        public @Nullable ModelFit fit() {
            return alpha == null || diagnostics == null
                    ? null
                    : new ModelFit(
                            method,
                            alpha,
                            propensity,
                            outcomeModel,
                            effects,
                            diagnostics,
                            sampling,
                            conditionals,
                            horvitzThompson,
                            groups,
                            assignmentEffects);
        }
    }
}
