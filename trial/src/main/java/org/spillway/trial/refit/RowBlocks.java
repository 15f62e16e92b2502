package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.spillway.trial.event.Arm;
import org.spillway.trial.rows.Subject;

/**
 * A regression's rows in blocks of one subgroup, stratum, arm and visit. It sets aside the blocks that some infinite
 * coefficient would fit exactly, such as a stratum with no events. They say nothing of any other coefficient, so the rest
 * give the estimates that a search would only approach.
 */
final class RowBlocks {
    final int visits;

    /** The blocks that are left, in order of first sight. */
    final List<Block> kept = new ArrayList<>();

    private final List<Block> all = new ArrayList<>();
    private final Block[][] ofCluster;
    private final OutcomeScale scale;

    /** Its counts are of egonetworks: all, and those with a value above the floor, under the ceiling, and under the top. */
    static final class Block {
        final int subgroup;
        final int stratum;
        final Arm arm;
        final int visit;
        boolean aside;
        private long egonetworks;
        private long above;
        private long below;
        private long underTop;

        private Block(int subgroup, int stratum, Arm arm, int visit) {
            this.subgroup = subgroup;
            this.stratum = stratum;
            this.arm = arm;
            this.visit = visit;
        }
    }

    /** The subgroups are all those of the clusters. */
    RowBlocks(List<AnalysisSet.Cluster> clusters, List<String> subgroups, int visits, OutcomeScale scale) {
        record Place(String subgroup, String stratum, Arm arm) {}
        this.visits = visits;
        this.scale = scale;
        Map<String, Integer> strata = new HashMap<>();
        Map<Place, Block[]> places = new HashMap<>();
        ofCluster = new Block[clusters.size()][];
        for (int k = 0; k < ofCluster.length; k++) {
            AnalysisSet.Cluster cluster = clusters.get(k);
            ofCluster[k] = places.computeIfAbsent(
                    new Place(cluster.index().subgroup(), cluster.index().stratum(), cluster.arm()), place -> {
                        int stratum = strata.computeIfAbsent(place.stratum, first -> strata.size());
                        Block[] blocks = new Block[visits];
                        Arrays.setAll(
                                blocks,
                                visit -> new Block(subgroups.indexOf(place.subgroup), stratum, place.arm, visit));
                        Collections.addAll(all, blocks);
                        return blocks;
                    });
            for (Block block : ofCluster[k]) {
                count(cluster, block);
            }
        }
    }

    private void count(AnalysisSet.Cluster cluster, Block block) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (Subject person : cluster.people()) {
            if (person.has(block.visit)) {
                least = Math.min(least, person.values()[block.visit]);
                most = Math.max(most, person.values()[block.visit]);
            }
        }
        block.egonetworks += least <= most ? 1 : 0;
        block.above += most > scale.floor() ? 1 : 0;
        block.below += least < scale.ceiling() ? 1 : 0;
        block.underTop += least < scale.top() ? 1 : 0;
    }

    /** By visit. */
    Block[] of(int cluster) {
        return ofCluster[cluster];
    }

    /** Starts afresh, for a model in which each of these gives the groups of blocks that share a free coefficient. */
    void setAside(List<ToIntFunction<Block>> groupings) {
        all.forEach(block -> block.aside = block.egonetworks == 0);
        int before;
        do {
            before = keep();
            for (ToIntFunction<Block> grouping : groupings) {
                Set<Integer> above = new HashSet<>();
                Set<Integer> below = new HashSet<>();
                kept.stream().filter(block -> block.above > 0).forEach(block -> above.add(grouping.applyAsInt(block)));
                kept.stream().filter(block -> block.below > 0).forEach(block -> below.add(grouping.applyAsInt(block)));
                above.retainAll(below);
                kept.forEach(block -> block.aside = !above.contains(grouping.applyAsInt(block)));
                keep();
            }
        } while (kept.size() < before);
    }

    private int keep() {
        kept.clear();
        all.stream().filter(block -> !block.aside).forEach(kept::add);
        return kept.size();
    }

    /** What one arm has at a visit, in a subgroup or with -1 in all. */
    Evidence evidence(int subgroup, int visit, Arm arm) {
        List<Block> own = all.stream()
                .filter(block ->
                        block.arm == arm && block.visit == visit && (subgroup < 0 || block.subgroup == subgroup))
                .toList();
        return new Evidence(
                own.stream().mapToLong(block -> block.egonetworks).sum(),
                own.stream().mapToLong(block -> block.above).sum(),
                own.stream().mapToLong(block -> block.below).sum(),
                own.stream().mapToLong(block -> block.underTop).sum());
    }

    /** Egonetworks, counted as a block counts them. */
    record Evidence(long egonetworks, long above, long below, long underTop) {}
}
