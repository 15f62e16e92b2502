package org.spillway.stats.egonet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Builds a cell one egonetwork at a time, by Welford's updates. */
public final class RunningCell {
    private final Map<Integer, SizeGroup> groups = new TreeMap<>();

    public static Cell of(double[]... egonetworks) {
        RunningCell cell = new RunningCell();
        Arrays.stream(egonetworks).forEach(cell::add);
        return cell.cell();
    }

    public void add(double[] outcomes) {
        int n = outcomes.length;
        double mean = Arrays.stream(outcomes).sum() / n;
        double within =
                Arrays.stream(outcomes).map(y -> (y - mean) * (y - mean)).sum();
        groups.merge(n, new SizeGroup(n, 1, mean, 0, within), (old, added) -> {
            long count = old.egonetworks() + 1;
            double step = mean - old.mean();
            return new SizeGroup(
                    n,
                    count,
                    old.mean() + step / count,
                    old.between() + step * step * (count - 1) / count,
                    old.within() + within);
        });
    }

    public Cell cell() {
        return new Cell(0, List.copyOf(groups.values()));
    }
}
