package org.spillway.stats.endpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.spillway.stats.egonet.StandardError;

/** The marginal Cox model with Efron's ties, as R's coxph with strata and a cluster. A row's y is 1 for an event, and else 0. */
public final class Cox {
    private Cox() {}

    public static EndpointFit fit(List<ClusterRows> clusters, int columns, StandardError kind) {
        SortedMap<Integer, List<ClusterRows>> byStratum = new TreeMap<>();
        clusters.forEach(cluster -> byStratum
                .computeIfAbsent(cluster.stratum(), none -> new ArrayList<>())
                .add(cluster));
        List<RiskSets> strata = byStratum.values().stream().map(RiskSets::new).toList();
        Function<double[], Contribution> total =
                beta -> Contribution.sum(columns, strata.stream().map(stratum -> stratum.total(beta)));
        return Newton.climb(total, new double[columns], ClusterRows.reach(clusters, columns))
                .fit(columns, total, beta -> strata.stream().flatMap(stratum -> stratum.byCluster(beta)), kind);
    }
}
