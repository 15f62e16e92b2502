package org.spillway.trial.refit;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.rows.RowAnalyses;
import org.spillway.trial.totals.CellTotals;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;

/**
 * One analysis's share of the totals, under one overlap rule.
 *
 * @param subgroups as the protocol lists them, or else those seen, by name
 * @param indexes the indexes' own outcomes
 * @param textCovariates those of which someone's value is no number
 * @param rows null unless it is fitted from them, in which case the totals are of its outcome alone
 */
record AnalysisTotals(
        List<SubgroupTotals> subgroups,
        SubgroupTotals indexes,
        List<Covariate> textCovariates,
        @Nullable AnalysisRows rows) {
    static AnalysisTotals of(Snapshot snapshot, int position, Design.Overlap rule) {
        List<Analysis> analyses = requireNonNull(snapshot.protocol()).analyses();
        Analysis analysis = analyses.get(position);
        Map<TotalsKey, Moments> totals = snapshot.totals();
        Map<String, SubgroupTotals> subgroups =
                analysis.subgroups().isEmpty() ? new TreeMap<>() : new LinkedHashMap<>();
        analysis.subgroups().forEach(name -> subgroups.put(name, new SubgroupTotals(name)));
        SubgroupTotals indexes = new SubgroupTotals("");
        TotalsKey.Scope otherRule =
                rule == Design.Overlap.FIRST ? TotalsKey.Scope.EXCLUDE_RULE : TotalsKey.Scope.FIRST_RULE;
        totals.forEach((bucket, moments) -> {
            if (bucket.analysis() == position && bucket.scope() != otherRule) {
                SubgroupTotals home = bucket.scope() == TotalsKey.Scope.INDEXES
                        ? indexes
                        : subgroups.computeIfAbsent(bucket.subgroup(), SubgroupTotals::new);
                home.in(bucket.arm()).add(bucket.size(), moments);
            }
        });
        return new AnalysisTotals(
                List.copyOf(subgroups.values()),
                indexes,
                analysis.adjustFor().stream()
                        .filter(covariate -> totals.containsKey(TotalsKey.textCovariate(covariate.name())))
                        .toList(),
                RowAnalyses.of(analyses)[position] ? new AnalysisRows(snapshot.rows(), position, rule) : null);
    }

    CellTotals pooled() {
        return CellTotals.pool(subgroups.stream().map(SubgroupTotals::pooled).toList());
    }

    boolean hasTooManySubgroups() {
        return subgroups.size() > Limits.SUBGROUPS;
    }

    /** What keeps the analysis from starting, as far as that can be said without the arms. */
    @Nullable
    String awaited(Analysis analysis) {
        if (hasTooManySubgroups()) {
            return "waiting for a coarser subgroup_by: it gives " + subgroups.size() + " subgroups, and the limit is "
                    + Limits.SUBGROUPS;
        }
        CellTotals all = pooled();
        if (all.outcomes() == 0 && !textCovariates.isEmpty()) {
            return "waiting for numbers in the covariate "
                    + Spelling.quote(textCovariates.get(0).name()) + ", whose values are text. "
                    + textCovariates.get(0).advice();
        }
        if (all.members() == 0) {
            return "waiting for members named by an index who is enrolled, assigned and in a subgroup"
                    + (analysis.subgroupBy().isEmpty()
                            ? ""
                            : " by their attribute "
                                    + Spelling.all(analysis.subgroupBy().stream()
                                            .map(Spelling::quote)
                                            .toList()));
        }
        if (all.outcomes() == 0) {
            return "waiting for members' outcomes named " + Spelling.quote(analysis.outcome())
                    + (analysis.visit().isEmpty() ? " with no visit" : " at visit " + Spelling.quote(analysis.visit()))
                    + (analysis.adjustFor().isEmpty()
                            ? ""
                            : ", from members who have every covariate ("
                                    + Spelling.all(analysis.adjustFor().stream()
                                            .map(Covariate::name)
                                            .toList()) + ")");
        }
        return null;
    }
}
