package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spillway.stats.endpoint.ClusterRows;
import org.spillway.stats.endpoint.ColumnRank;
import org.spillway.stats.endpoint.Cox;
import org.spillway.stats.endpoint.EndpointFit;
import org.spillway.stats.endpoint.GeneralizedModel;
import org.spillway.stats.endpoint.ProportionalOdds;
import org.spillway.stats.endpoint.RepeatedMeasures;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Limits;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.rows.Subject;

/**
 * The columns and rows of ζ(subgroup, visit) + strata + δ·arm + covariates. A Cox model has a baseline hazard for each
 * subgroup and stratum in place of the first two terms.
 */
final class EndpointDesign {
    /** A column of which less than this share is unexplained by those before it is collinear with them. */
    private static final double COLLINEAR = 1e-9;

    private final Analysis analysis;
    private final List<AnalysisSet.Cluster> clusters;
    private final RowBlocks blocks;
    private final OutcomeScale scale;
    private final boolean common;
    private final double[] centres;
    private final Map<Term, Integer> columns = new LinkedHashMap<>();

    private enum Kind {
        INTERCEPT,
        STRATUM,
        EFFECT,
        COVARIATE
    }

    private record Term(Kind kind, int number) {}

    /** With a common effect there is one δ at each visit, and otherwise one for each subgroup too. */
    EndpointDesign(
            Analysis analysis,
            List<AnalysisSet.Cluster> clusters,
            RowBlocks blocks,
            OutcomeScale scale,
            boolean common) {
        this.analysis = analysis;
        this.clusters = clusters;
        this.blocks = blocks;
        this.scale = scale;
        this.common = common;
        centres = new double[analysis.adjustFor().size()];
        Arrays.setAll(
                centres,
                a -> clusters.get(0).index().covariates()[a]
                        + clusters.get(0).people().get(0).covariates()[a]);
        ToIntFunction<RowBlocks.Block> stratum = block -> analysis.isTimeToEvent() ? intercept(block) : block.stratum;
        blocks.setAside(List.of(this::intercept, stratum, block -> 2 * effect(block) + block.arm.ordinal()));
        if (!analysis.isTimeToEvent()) {
            // The thresholds of an ordinal model stand for its first intercept.
            add(
                    Kind.INTERCEPT,
                    blocks.kept.stream()
                            .mapToInt(this::intercept)
                            .distinct()
                            .skip(analysis.type() == Analysis.Type.ORDINAL ? 1 : 0));
            add(Kind.STRATUM, blocks.kept.stream().mapToInt(stratum).distinct().skip(1));
        }
        Set<Integer> controlled = blocks.kept.stream()
                .filter(block -> block.arm == Arm.CONTROL)
                .map(this::effect)
                .collect(Collectors.toSet());
        add(
                Kind.EFFECT,
                blocks.kept.stream()
                        .filter(block -> block.arm == Arm.TREATMENT)
                        .mapToInt(this::effect)
                        .filter(controlled::contains));
        add(Kind.COVARIATE, IntStream.range(0, centres.length));
    }

    private int intercept(RowBlocks.Block block) {
        return analysis.isTimeToEvent()
                ? block.stratum * (Limits.SUBGROUPS + 1) + block.subgroup
                : block.subgroup * blocks.visits + block.visit;
    }

    private int effect(RowBlocks.Block block) {
        return (common ? 0 : block.subgroup * blocks.visits) + block.visit;
    }

    private void add(Kind kind, IntStream numbers) {
        numbers.forEach(number -> columns.putIfAbsent(new Term(kind, number), columns.size()));
    }

    private int column(Kind kind, int number) {
        return columns.getOrDefault(new Term(kind, number), -1);
    }

    /** -1 if an arm has no rows left there. With a common effect, the subgroup is 0. */
    int effectColumn(int subgroup, int visit) {
        return column(Kind.EFFECT, subgroup * blocks.visits + visit);
    }

    /** -1 if it was dropped. */
    int covariateColumn(int covariate) {
        return column(Kind.COVARIATE, covariate);
    }

    /** Drops the strata and covariates that add nothing, and fits. Coefficients of a difference are in the scale's unit. */
    EndpointFit fit() {
        List<ClusterRows> rows = rows();
        if (centres.length > 0 || !analysis.endpoint().strata().isEmpty()) {
            List<Term> all = List.copyOf(columns.keySet());
            List<Term> kept = Arrays.stream(ColumnRank.independent(rows, all.size(), isCentred(), COLLINEAR))
                    .mapToObj(all::get)
                    .toList();
            if (kept.size() < all.size()) {
                if (all.stream().anyMatch(term -> term.kind == Kind.EFFECT && !kept.contains(term))) {
                    return EndpointFit.failed(EndpointFit.Status.UNIDENTIFIED);
                }
                columns.clear();
                kept.forEach(term -> columns.put(term, columns.size()));
                rows = rows();
            }
        }
        return fit(rows, columns.size());
    }

    private boolean isCentred() {
        return analysis.isTimeToEvent() || analysis.type() == Analysis.Type.ORDINAL;
    }

    private EndpointFit fit(List<ClusterRows> rows, int size) {
        if (analysis.isTimeToEvent()) {
            return Cox.fit(rows, size, analysis.se());
        }
        if (analysis.type() == Analysis.Type.ORDINAL) {
            return ProportionalOdds.fit(rows, size, analysis.se());
        }
        GeneralizedModel link = switch (analysis.endpoint().measure()) {
            case DIFFERENCE -> GeneralizedModel.IDENTITY;
            case ODDS_RATIO -> GeneralizedModel.LOGIT;
            default -> GeneralizedModel.LOG;
        };
        return switch (analysis.model()) {
            case LMM -> RepeatedMeasures.fit(rows, size, analysis.se());
            case GEE -> link.exchangeable(rows, size, analysis.se());
            case GLM -> link.independent(rows, size, analysis.se());
        };
    }

    /** The columns that some egonetworks share, with each visit's row before its covariates are filled in. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Layout(int[] columns, double[][] x) {}

    private Layout layout(RowBlocks.Block[] own, int[] covariates) {
        List<List<Integer>> ones = Stream.of(own)
                .map(block -> block.aside
                        ? List.<Integer>of()
                        : List.of(
                                column(Kind.INTERCEPT, intercept(block)),
                                column(Kind.STRATUM, block.stratum),
                                block.arm == Arm.TREATMENT ? column(Kind.EFFECT, effect(block)) : -1))
                .toList();
        int[] used = IntStream.concat(
                        ones.stream().flatMap(List::stream).mapToInt(column -> column),
                        Arrays.stream(covariates).map(this::covariateColumn))
                .filter(column -> column >= 0)
                .distinct()
                .sorted()
                .toArray();
        return new Layout(
                used,
                ones.stream()
                        .map(set -> Arrays.stream(used)
                                .mapToDouble(column -> set.contains(column) ? 1 : 0)
                                .toArray())
                        .toArray(double[][]::new));
    }

    private List<ClusterRows> rows() {
        int[] covariates = IntStream.range(0, centres.length)
                .filter(a -> covariateColumn(a) >= 0)
                .toArray();
        Map<RowBlocks.Block, Layout> layouts = new HashMap<>();
        List<ClusterRows> all = new ArrayList<>();
        for (int k = 0; k < clusters.size(); k++) {
            AnalysisSet.Cluster cluster = clusters.get(k);
            RowBlocks.Block[] own = blocks.of(k);
            Layout layout = layouts.computeIfAbsent(own[0], first -> layout(own, covariates));
            List<ClusterRows.Row> rows = new ArrayList<>(cluster.people().size() * own.length);
            for (int i = 0; i < cluster.people().size(); i++) {
                Subject person = cluster.people().get(i);
                for (int visit = 0; visit < own.length; visit++) {
                    if (person.has(visit) && !own[visit].aside) {
                        double[] x = covariates.length == 0 ? layout.x[visit] : layout.x[visit].clone();
                        for (int c = 0; c < covariates.length; c++) {
                            int a = covariates[c];
                            x[x.length - covariates.length + c] =
                                    cluster.index().covariates()[a] + person.covariates()[a] - centres[a];
                        }
                        rows.add(new ClusterRows.Row(
                                x,
                                (person.values()[visit] - scale.origin()) / scale.unit(),
                                person.time(visit),
                                i,
                                visit));
                    }
                }
            }
            if (!rows.isEmpty()) {
                all.add(new ClusterRows(analysis.isTimeToEvent() ? intercept(own[0]) : 0, layout.columns, rows));
            }
        }
        return all;
    }
}
