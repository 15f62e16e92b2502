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
        return new JointGroup(
                n, k, mean, between, within, moments.products().isEmpty() ? new double[0][] : products(moments));
    }

    /** Centring is a linear map of the features, so it is applied to each row of their products, and then each column. */
    private double[][] products(Moments moments) {
        int count = at.count();
        ExactNumber[][] rows = new ExactNumber[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                rows[i][j] = moments.products().get(Features.pair(i, j));
            }
            centre(rows[i], count - 1);
        }
        double[][] rounded = new double[count][count];
        ExactNumber[] column = new ExactNumber[count];
        for (int j = 0; j < count; j++) {
            for (int i = 0; i <= j; i++) {
                column[i] = rows[i][j];
            }
            // Centring leaves the features within as they are, so their products with the others are in the rows
            // already.
            int first = j < at.within(0, 0) ? 0 : at.within(0, 0);
            if (first == 0) {
                centre(column, j);
            }
            for (int i = 0; i <= j; i++) {
                rounded[i][j] = (i < first ? rows[j][i] : column[i]).rounded();
                rounded[j][i] = rounded[i][j];
            }
        }
        return rounded;
    }

    /** Centres the features up to the last given. Each needs only those before it. */
    private void centre(ExactNumber[] features, int last) {
        ExactNumber[] raw = new ExactNumber[shift.length];
        for (int a = 0; a < shift.length && at.total(a) <= last; a++) {
            raw[a] = features[at.total(a)];
            features[at.total(a)] = raw[a].plus(shift[a].times(features[0]));
        }
        for (int a = 0; a < shift.length; a++) {
            for (int b = 0; b <= a && at.product(a, b) <= last; b++) {
                features[at.product(a, b)] = features[at.product(a, b)]
                        .plus(shift[a].times(features[at.total(b)]))
                        .plus(shift[b].times(raw[a]));
            }
        }
    }
}
