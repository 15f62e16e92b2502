package org.spillway.stats.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Groups of units that are taken to be independent of each other. */
public final class Clusters {
    private final int[] labels;
    private final int[][] members;

    /** From each unit's cluster, which is under the count, or -1 for a unit in none. */
    public Clusters(int[] labels, int count) {
        this.labels = labels;
        int[] sizes = new int[count];
        Arrays.stream(labels).filter(label -> label >= 0).forEach(label -> sizes[label]++);
        members = new int[count][];
        Arrays.setAll(members, cluster -> new int[sizes[cluster]]);
        for (int unit = labels.length - 1; unit >= 0; unit--) {
            if (labels[unit] >= 0) {
                members[labels[unit]][--sizes[labels[unit]]] = unit;
            }
        }
    }

    public int count() {
        return members.length;
    }

    public int of(int unit) {
        return labels[unit];
    }

    /** In order. The array is shared, and must not be changed. */
    public int[] members(int cluster) {
        return members[cluster];
    }

    /** Every unit that is in a cluster, in order. */
    public int[] units() {
        return IntStream.range(0, labels.length)
                .filter(unit -> labels[unit] >= 0)
                .toArray();
    }

    public int largest() {
        return Arrays.stream(members).mapToInt(units -> units.length).max().orElse(0);
    }

    /** The same clusters with only some of their units, which may leave some empty. */
    public Clusters only(IntPredicate kept) {
        int[] some = new int[labels.length];
        Arrays.setAll(some, unit -> labels[unit] >= 0 && kept.test(unit) ? labels[unit] : -1);
        return new Clusters(some, count());
    }
}
