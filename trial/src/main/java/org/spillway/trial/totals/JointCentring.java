package org.spillway.trial.totals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.spillway.stats.egonet.Features;
import org.spillway.stats.egonet.JointCell;
import org.spillway.stats.egonet.JointGroup;

/** Centres one size group of an adjusted analysis exactly, and only then rounds it for the fit. */
final class JointCentring {
    private final Features at;
    private final int n;

    /** Minus n times the origin: what centring adds to each T. */
    private final ExactNumber[] shift;

    private JointCentring(Features at, int n, double[] origin) {
        this.at = at;
        this.n = n;
        shift = new ExactNumber[origin.length];
        for (int a = 0; a < origin.length; a++) {
            shift[a] = ExactNumber.of(origin[a]).times(-n);
        }
    }

    static JointCell cell(SortedMap<Integer, Moments> bySize, long outcomes, int covariates) {
        Features at = new Features(covariates + 1);
        double[] origin = new double[at.variables()];
        for (int a = 0; a < origin.length; a++) {
            ExactNumber sum = ExactNumber.ZERO;
            for (Moments moments : bySize.values()) {
                sum = sum.plus(moments.features().get(at.total(a)));
            }
            origin[a] = sum.over(outcomes);
        }
        List<JointGroup> groups = new ArrayList<>();
        for (Map.Entry<Integer, Moments> group : bySize.entrySet()) {
            groups.add(new JointCentring(at, group.getKey(), origin).group(group.getValue()));
        }
        return new JointCell(origin, groups);
    }

    private JointGroup group(Moments moments) {
        long k = moments.egonetworks();
        ExactSums sums = moments.features();
        double[] mean = new double[shift.length];
        double[][] between = new double[shift.length][shift.length];
        double[][] within = new double[shift.length][shift.length];
        for (int a = 0; a < shift.length; a++) {
            ExactNumber total = sums.get(at.total(a));
            mean[a] = total.plus(shift[a].times(k)).over(k * n);
            for (int b = 0; b <= a; b++) {
                between[a][b] = sums.get(at.product(a, b))
                        .times(k)
                        .minus(total.times(sums.get(at.total(b))))
                        .over(k * n * n);
                within[a][b] = sums.get(at.within(a, b)).over(n);
                between[b][a] = between[a][b];
                within[b][a] = within[a][b];
            }
        }
        return new JointGroup(n, k, mean, between, within, new double[0][]);
    }
}
