package org.spillway.trial.model;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.doi.HorvitzThompson;
import org.spillway.stats.formula.Variables;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Interval;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit.ModelEffect;

/**
 * The Horvitz–Thompson estimate of the direct effect, at the allocation that the study had.
 *
 * @param randomization the design's chances, or null to take the share treated in each stratum
 */
record DoiHorvitzThompson(@Nullable String strata, @Nullable DoiAllocations randomization) {
    static DoiHorvitzThompson read(ModelSettings settings, ColumnRoles roles) {
        String strata = settings.column("strata");
        if (strata != null
                && (roles.treatment().equals(strata) || roles.outcome().equals(strata))) {
            throw new InputException(settings.name("strata") + " is " + Spelling.quote(strata)
                    + ", which is not settled before treatment");
        }
        return new DoiHorvitzThompson(strata, DoiAllocations.read(settings, "randomization", true));
    }

    /** One effect, or none if a stratum is too small. */
    List<ModelEffect> of(double[] outcomes, boolean[] treated, FitColumns cells, double alpha) {
        double[] chances = randomization == null
                ? IntStream.range(0, treated.length)
                        .mapToDouble(i -> treated[i] ? 1 : 0)
                        .toArray()
                : randomization.of(cells);
        Estimate estimate = randomization == null
                ? HorvitzThompson.stratified(outcomes, treated, strata(cells))
                : HorvitzThompson.known(outcomes, treated, chances);
        if (estimate == null) {
            return List.of();
        }
        Interval interval = estimate.interval(alpha);
        return List.of(new ModelEffect(
                "direct",
                DoiAllocations.mean(chances),
                null,
                estimate.value(),
                estimate.se(),
                interval.lower(),
                interval.upper(),
                null,
                null,
                null,
                null,
                randomization == null || randomization.column() == null ? null : randomization.chances()));
    }

    private Clusters strata(FitColumns cells) {
        if (strata == null) {
            return new Clusters(new int[cells.size()], 1);
        }
        Variables.Factor factor = cells.factor(strata);
        return new Clusters(
                IntStream.range(0, cells.size()).map(factor.codes()).toArray(),
                factor.levels().size());
    }
}
