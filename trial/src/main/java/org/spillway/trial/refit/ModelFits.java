package org.spillway.trial.refit;

import java.util.concurrent.CancellationException;
import org.spillway.trial.fold.Count;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.FoldSummary;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.ModelState;
import org.spillway.trial.fold.ModelUnits;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.ModelPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelOutcome;
import org.spillway.trial.report.Report;

/** Fits a protocol's models to a trial in memory, the same way for files and for workers, and puts them in a report's form. */
public final class ModelFits {
    private ModelFits() {}

    /**
     * One attempt. Data that cannot give a fit give a failure.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public static ModelOutcome attempt(String trial, MemoryStore store, ModelPlan plan, Report.AsOf asOf) {
        try {
            ModelFit fit = plan.request()
                    .fit(ModelUnits.of(store, plan), Runtime.getRuntime().availableProcessors());
            return new ModelOutcome(trial, plan.name(), plan.fingerprint(), asOf, fit, null);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return failure(
                    trial, plan, asOf, e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString());
        }
    }

    public static ModelOutcome failure(String trial, ModelPlan plan, Report.AsOf asOf, String reason) {
        return new ModelOutcome(trial, plan.name(), plan.fingerprint(), asOf, null, reason);
    }

    /** Does for a trial in files what the workers do for a live one. */
    public static void fitAll(Fold fold, MemoryStore store) {
        Snapshot snapshot = fold.snapshot();
        Protocol protocol = snapshot.protocol();
        if (protocol != null && hasData(snapshot.summary())) {
            protocol.models().forEach(plan -> fold.accept(attempt(snapshot.trial(), store, plan, Report.AsOf.FILES)));
        }
    }

    /** Before this, a failure would only say that the trial has not begun. */
    public static boolean hasData(FoldSummary summary) {
        return summary.count(Count.OUTCOMES) > 0;
    }

    static ClosedReport.ModelResult result(ModelPlan plan, Snapshot snapshot) {
        ModelState state = snapshot.models().get(plan.name());
        if (state == null) {
            String status = hasData(snapshot.summary()) ? "waiting for a worker to fit it" : "waiting for outcomes";
            return ClosedReport.ModelResult.of(plan.name(), plan.method(), status, null);
        }
        String failure = state.latest().failure();

        return ClosedReport.ModelResult.of(
                plan.name(), plan.method(), failure == null ? Report.OK : Report.FAILED + failure, state.good());
    }
}
