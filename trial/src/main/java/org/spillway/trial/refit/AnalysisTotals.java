package org.spillway.trial.refit;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Eligibility;
import org.spillway.trial.protocol.Endpoint;
import org.spillway.trial.protocol.Population;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.SubgroupResult;
import org.spillway.trial.rows.IndexRow;
import org.spillway.trial.rows.RowAnalyses;
import org.spillway.trial.totals.CellTotals;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;

/** One analysis's data under one overlap rule. It is fitted once, when first asked. One thread at a time may use it. */
final class AnalysisTotals {
    private final Protocol protocol;
    private final Analysis analysis;
    private final List<SubgroupTotals> subgroups;
    private final SubgroupTotals indexes = new SubgroupTotals("");
    private final SubgroupTotals withoutSubgroup = new SubgroupTotals(IndexRow.NO_SUBGROUP);
    private final List<Covariate> textCovariates;
    private final @Nullable AnalysisRows rows;
    private final @Nullable AnalysisSet set;
    private @Nullable FitAttempt attempt;
    private @Nullable Information information;

    AnalysisTotals(Snapshot snapshot, int position, Design.Overlap rule) {
        protocol = requireNonNull(snapshot.protocol());
        analysis = protocol.analyses().get(position);
        Map<TotalsKey, Moments> totals = snapshot.totals();
        Map<String, SubgroupTotals> byName = analysis.subgroups().isEmpty() ? new TreeMap<>() : new LinkedHashMap<>();
        analysis.subgroups().forEach(name -> byName.put(name, new SubgroupTotals(name)));
        TotalsKey.Scope otherRule =
                rule == Design.Overlap.FIRST ? TotalsKey.Scope.EXCLUDE_RULE : TotalsKey.Scope.FIRST_RULE;
        totals.forEach((bucket, moments) -> {
            if (bucket.analysis() == position && bucket.scope() != otherRule) {
                SubgroupTotals home = bucket.scope() == TotalsKey.Scope.INDEXES
                        ? indexes
                        : byName.computeIfAbsent(bucket.subgroup(), SubgroupTotals::new);
                home.in(bucket.arm()).add(bucket.size(), moments);
            }
        });
        set = analysis.isRegression()
                ? new AnalysisSet(
                        analysis,
                        snapshot.rows(),
                        position,
                        rule,
                        name -> name.equals(IndexRow.NO_SUBGROUP)
                                ? withoutSubgroup
                                : byName.computeIfAbsent(name, SubgroupTotals::new))
                : null;
        rows = set == null && RowAnalyses.of(protocol.analyses())[position]
                ? new AnalysisRows(snapshot.rows(), position, rule)
                : null;
        subgroups = List.copyOf(byName.values());
        textCovariates = analysis.adjustFor().stream()
                .filter(covariate -> totals.containsKey(TotalsKey.textCovariate(covariate.name())))
                .toList();
    }

    /** Under the protocol's own rule. */
    static AnalysisTotals of(Snapshot snapshot, int position) {
        return new AnalysisTotals(
                snapshot, position, requireNonNull(snapshot.protocol()).design().overlap());
    }

    /** As the protocol lists them, or else those seen, by name. A regression's totals are of each person's mean. */
    List<SubgroupTotals> subgroups() {
        return subgroups;
    }

    /** The indexes' own outcomes, unless it is a regression. */
    SubgroupTotals indexes() {
        return indexes;
    }

    /** Null unless it is a difference whose covariates need rows, in which case the totals are of its outcome alone. */
    @Nullable
    AnalysisRows rows() {
        return rows;
    }

    /** Null unless it is a regression. */
    @Nullable
    AnalysisSet set() {
        return set;
    }

    FitAttempt attempt() {
        if (attempt == null) {
            attempt = FitAttempt.of(analysis, this);
        }
        return attempt;
    }

    /** Each subgroup's cell of an arm, with that of the indexes who are kept without one. */
    List<CellTotals> in(Arm arm) {
        return Stream.concat(subgroups.stream(), Stream.of(withoutSubgroup))
                .map(subgroup -> subgroup.in(arm))
                .toList();
    }

    CellTotals pooled() {
        return CellTotals.pool(
                Stream.of(Arm.values()).flatMap(arm -> in(arm).stream()).toList());
    }

    SubgroupResult.ArmCount count(SubgroupTotals subgroup, Arm arm) {
        CellTotals cell = subgroup.in(arm);
        return set == null
                ? new SubgroupResult.ArmCount(cell.egonetworks(), cell.outcomes(), cell.outcomes(), null)
                : set.count(set.in(subgroup.name(), arm));
    }

    /** Egonetworks with an outcome. */
    long egonetworks() {
        return Stream.of(Arm.values())
                .flatMap(arm -> in(arm).stream())
                .mapToLong(CellTotals::egonetworks)
                .sum();
    }

    Information information() {
        if (information == null) {
            information = new Information(
                    analysis.isTimeToEvent() ? Information.EVENTS : Information.EGONETWORKS,
                    set == null ? egonetworks() : set.information(),
                    protocol.plannedInformation(analysis));
        }
        return information;
    }

    /** As much of it as a fit has. */
    Information information(SubgroupFit fit) {
        Information all = information();
        return all.countsEvents()
                ? all
                : all.at(Math.min(all.reached(), fit.size().egonetworks()));
    }

    boolean hasTooManySubgroups() {
        return subgroups.size() > Limits.SUBGROUPS;
    }

    /** What keeps the analysis from starting, as far as that can be said without the arms. */
    @Nullable
    String awaited() {
        if (hasTooManySubgroups()) {
            return "waiting for a coarser subgroup_by: it gives " + subgroups.size() + " subgroups, and the limit is "
                    + Limits.SUBGROUPS;
        }
        if (egonetworks() > 0) {
            return null;
        }
        if (!textCovariates.isEmpty()) {
            return "waiting for numbers in the covariate "
                    + Spelling.quote(textCovariates.get(0).name()) + ", whose values are text. "
                    + textCovariates.get(0).advice();
        }
        Endpoint endpoint = analysis.endpoint();
        if (pooled().members() == 0) {
            return "waiting for " + (endpoint.population() == Population.MEMBERS ? "members named by " : "")
                    + "an index who is enrolled, assigned and in a subgroup"
                    + (analysis.dividers().isEmpty() ? "" : " by their attribute " + quoted(analysis.dividers()))
                    + (endpoint.where().isEmpty()
                            ? ""
                            : ", and for someone with "
                                    + quoted(endpoint.where().stream()
                                            .map(Eligibility::name)
                                            .toList()));
        }
        boolean members = endpoint.population() == Population.MEMBERS;
        return "waiting for " + (members ? "members' " : "") + "outcomes named " + Spelling.quote(analysis.outcome())
                + (analysis.isTimeToEvent()
                        ? " with a time, or dated after a dated assignment"
                        : analysis.lastVisit().isEmpty() ? " with no visit" : " at visit " + quoted(analysis.visits()))
                + (analysis.adjustFor().isEmpty()
                        ? ""
                        : ", from " + endpoint.population().people() + " who have every covariate ("
                                + Spelling.all(analysis.adjustFor().stream()
                                        .map(Covariate::name)
                                        .toList()) + ")");
    }

    private static String quoted(List<String> names) {
        return Spelling.all(names.stream().map(Spelling::quote).toList());
    }
}
