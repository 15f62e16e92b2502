package org.spillway.reporting.sheet;

import java.util.stream.Stream;
import org.spillway.reporting.compose.EffectTable;
import org.spillway.reporting.compose.ModelSentences;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** A model's effects as CSV, a row each. A sampler's have more columns. */
public final class ModelCsv {
    private static final String COLUMNS = "method,estimand,allocation,versus,estimate,se,lower,upper,alpha,interval";
    private static final String SAMPLED =
            ",converged,monte_carlo_se,r_hat,effective_samples,level,stratum_allocations,assignment,group,group_units";

    private ModelCsv() {}

    public static String of(ModelFit fit) {
        StringBuilder text = new StringBuilder(COLUMNS + (fit.sampling() == null ? "" : SAMPLED) + "\n");
        for (EffectTable table : EffectTable.of(fit)) {
            // The effects over all units keep the order of the JSON.
            Stream<EffectTable.Row> rows = table.part() == EffectTable.Part.EFFECTS
                    ? fit.effects().stream().map(effect -> new EffectTable.Row(effect, null, null))
                    : table.rows().stream();
            rows.forEach(row -> text.append(line(fit, table, row)));
        }
        return text.toString();
    }

    private static String line(ModelFit fit, EffectTable table, EffectTable.Row row) {
        ModelEffect e = row.effect();
        boolean weighted = table.part() == EffectTable.Part.HORVITZ_THOMPSON;
        Stream<?> cells = Stream.of(
                weighted ? "horvitz-thompson" : fit.method(),
                e.estimand(),
                row.assignment() == null ? e.allocation() : null,
                e.versus(),
                e.estimate(),
                e.se(),
                e.lower(),
                e.upper(),
                fit.alpha(),
                table.interval());
        Stream<?> more = Stream.of(
                weighted ? null : fit.diagnostics().converged(),
                e.monteCarloSe(),
                e.rHat(),
                e.effectiveSamples(),
                e.level(),
                e.stratumAllocations() == null ? null : ModelSentences.strata(e.stratumAllocations()),
                row.assignment(),
                row.group() == null ? null : row.group().group(),
                row.group() == null ? null : row.group().units());
        return Csv.line(fit.sampling() == null ? cells : Stream.concat(cells, more));
    }
}
