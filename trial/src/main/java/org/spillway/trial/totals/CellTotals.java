package org.spillway.trial.totals;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.spillway.stats.egonet.Cell;
import org.spillway.stats.egonet.JointCell;
import org.spillway.stats.egonet.Sample;
import org.spillway.stats.egonet.SizeGroup;

/** The totals of a set of egonetworks, by size. They are centred exactly, and only then rounded for the fit. */
public final class CellTotals {
    private final NavigableMap<Integer, Moments> bySize = new TreeMap<>();

    public void add(int size, Moments moments) {
        bySize.merge(size, moments, (held, more) -> held.plus(more, 1));
    }

    /** The totals of the outcome alone, over all the parts. */
    public static CellTotals pool(Collection<CellTotals> parts) {
        CellTotals pooled = new CellTotals();
        parts.forEach(part -> part.bySize.forEach((size, moments) -> pooled.add(size, moments.withoutCovariates())));
        return pooled;
    }

    /** How many egonetworks there are of each size from 1 up. */
    public SortedMap<Integer, Long> sizes() {
        SortedMap<Integer, Long> sizes = new TreeMap<>();
        observed().forEach((size, moments) -> sizes.put(size, moments.egonetworks()));
        return sizes;
    }

    /** Egonetworks with at least one outcome. */
    public long egonetworks() {
        long count = 0;
        for (Moments moments : observed().values()) {
            count += moments.egonetworks();
        }
        return count;
    }

    /** Members with an outcome. */
    public long outcomes() {
        long count = 0;
        for (Map.Entry<Integer, Moments> group : bySize.entrySet()) {
            count += group.getKey() * group.getValue().egonetworks();
        }
        return count;
    }

    /** Members with an outcome or without. */
    public long members() {
        return bySize.values().stream().mapToLong(Moments::members).sum();
    }

    /** Needs at least one outcome. */
    public Cell cell() {
        double origin = total(Moments::sum).over(outcomes());
        List<SizeGroup> groups = new ArrayList<>();
        observed().forEach((n, moments) -> {
            long k = moments.egonetworks();
            groups.add(new SizeGroup(
                    n,
                    k,
                    moments.sum().minus(ExactNumber.of(origin).times(k * n)).over(k * n),
                    moments.squaredSums()
                            .times(k)
                            .minus(moments.sum().squared())
                            .over(k * n * n),
                    moments.squares().times(n).minus(moments.squaredSums()).over(n)));
        });
        return new Cell(origin, groups);
    }

    /** For an analysis with so many covariates. Needs at least one outcome, and totals that were not pooled. */
    public JointCell jointCell(int covariates) {
        return JointCentring.cell(observed(), outcomes(), covariates);
    }

    /** The outcomes as one sample, whatever their egonetworks. Needs at least one. */
    public Sample sample() {
        long count = outcomes();
        ExactNumber sum = total(Moments::sum);
        double origin = sum.over(count);
        return new Sample(
                count,
                origin,
                sum.minus(ExactNumber.of(origin).times(count)).over(count),
                total(Moments::squares).times(count).minus(sum.squared()).over(count));
    }

    private SortedMap<Integer, Moments> observed() {
        return bySize.tailMap(1);
    }

    private ExactNumber total(Function<Moments, ExactNumber> part) {
        return bySize.values().stream().map(part).reduce(ExactNumber.ZERO, ExactNumber::plus);
    }
}
