package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Clusters with the same rows in any order, which add the same to a fit. Without covariates, a trial has few kinds. */
final class AlikeClusters {
    final ClusterRows cluster;
    int copies;

    private AlikeClusters(ClusterRows cluster) {
        this.cluster = cluster;
    }

    /** In order of first sight. */
    static List<AlikeClusters> of(List<ClusterRows> clusters) {
        Map<Key, AlikeClusters> kinds = new LinkedHashMap<>();
        for (ClusterRows cluster : clusters) {
            kinds.computeIfAbsent(key(cluster), first -> new AlikeClusters(cluster)).copies++;
        }
        return List.copyOf(kinds.values());
    }

    /** Each row as a cluster of its own, which gives the same likelihood from fewer kinds still. */
    static List<AlikeClusters> byRow(List<AlikeClusters> clusters) {
        Map<Key, AlikeClusters> kinds = new LinkedHashMap<>();
        for (AlikeClusters alike : clusters) {
            for (ClusterRows.Row row : alike.cluster.rows()) {
                ClusterRows alone = new ClusterRows(alike.cluster.stratum(), alike.cluster.columns(), List.of(row));
                kinds.computeIfAbsent(key(alone), first -> new AlikeClusters(alone)).copies += alike.copies;
            }
        }
        return List.copyOf(kinds.values());
    }

    private static Key key(ClusterRows cluster) {
        int width = cluster.columns().length;
        ClusterRows.Row[] rows = cluster.rows().toArray(new ClusterRows.Row[0]);
        Arrays.sort(rows, (one, other) -> Double.compare(one.y(), other.y()));
        double[] values = new double[rows.length * (width + 2)];
        for (int i = 0; i < rows.length; i++) {
            int at = i * (width + 2);
            values[at] = rows[i].y();
            values[at + 1] = rows[i].time();
            System.arraycopy(rows[i].x(), 0, values, at + 2, width);
        }
        return new Key(cluster.columns(), values);
    }

    @SuppressWarnings("ArrayRecordComponent") // It compares their contents.
    private record Key(int[] columns, double[] values) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && Arrays.equals(columns, key.columns) && Arrays.equals(values, key.values);
        }

        /** Whole numbers differ only in their high bits. */
        @Override
        public int hashCode() {
            return Arrays.hashCode(columns) + Integer.reverse(Arrays.hashCode(values));
        }
    }
}
