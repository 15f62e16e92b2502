package org.spillway.stats.egonet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.spillway.stats.numeric.Require;

/**
 * The egonetworks that share one mean: those of one subgroup in one arm.
 *
 * @param origin any number near the cell's mean. The groups' means are measured from it, so that outcomes far from 0
 *     lose no digits
 * @param groups the totals for each size, kept in order of size whatever order they are given in
 */
public record Cell(double origin, List<SizeGroup> groups) {
    public Cell {
        Require.finite("origin", origin);
        SizeGroup[] sorted = groups.toArray(SizeGroup[]::new);
        Arrays.sort(sorted, Comparator.comparingInt(SizeGroup::size));
        groups = List.of(sorted);
    }

    public long egonetworks() {
        long count = 0;
        for (SizeGroup group : groups) {
            count += group.egonetworks();
        }
        return count;
    }
}
