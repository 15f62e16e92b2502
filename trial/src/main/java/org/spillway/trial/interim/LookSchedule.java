package org.spillway.trial.interim;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.spillway.stats.power.RemainingLooks;
import org.spillway.stats.sequential.Boundaries;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Information;

/**
 * The looks ahead of a trial, by Lan–DeMets spending. Alpha is spent by a count that ignores arm, so nobody can steer it
 * by the results, and looks are correlated by the information observed.
 *
 * @param taken the earlier looks, in order
 * @param now how far the first analysis has come
 */
public record LookSchedule(Protocol protocol, List<Look> taken, Information now) {
    private static final double WIDEST_RATIO = 1e100;

    public double fraction() {
        return now.fraction();
    }

    public boolean isOver() {
        return !taken.isEmpty() && last().last();
    }

    /** The highest planned fraction that has been reached since the last look, if any. Several at once make one look. */
    public OptionalDouble due() {
        double before = taken.isEmpty() ? 0 : now.at(last().reached(now)).fraction();
        return protocol.interim().looks().stream()
                .mapToDouble(planned -> planned)
                .filter(planned -> planned > before && planned <= fraction() && !isOver())
                .max();
    }

    /** The alpha spent in all by a look at this fraction. An amendment cannot take back what was spent. */
    public double spentBy(double fraction) {
        return Math.max(
                taken.isEmpty() ? 0 : last().alphaSpent(),
                protocol.interim().spending().spent(fraction, protocol.alpha()));
    }

    /** The boundary of a look now, with this standard error, that spends alpha as far as a fraction. */
    public double boundaryNow(double se, double spendingTo) {
        return boundaries(se, new double[] {1}, new double[] {spendingTo})[0];
    }

    /** The planned looks past the present size, if information goes on growing in step with its count. */
    public RemainingLooks remaining(double se) {
        List<Double> later = isOver() ? List.of() : protocol.interim().looksAfter(fraction());
        double[] fractions = later.stream().mapToDouble(planned -> planned).toArray();
        double[] information =
                Arrays.stream(fractions).map(planned -> planned / fraction()).toArray();
        return new RemainingLooks(
                later,
                Arrays.stream(boundaries(se, information, fractions)).boxed().toList());
    }

    /** Looks at another analysis, before an amendment, have no known correlation with these, which take no credit for them. */
    private double[] boundaries(double se, double[] information, double[] fractions) {
        List<Look> alike =
                taken.stream().filter(look -> look.isOfFirstAnalysis(protocol)).toList();
        DoubleStream earlier = alike.stream()
                .mapToDouble(look -> se / look.se())
                .map(ratio -> Math.min(WIDEST_RATIO, Math.max(1 / WIDEST_RATIO, ratio * ratio)));
        double[] alpha = new double[fractions.length];
        Arrays.setAll(alpha, k -> spentBy(fractions[k]) - spentBy(k == 0 ? 0 : fractions[k - 1]));
        return Boundaries.after(
                DoubleStream.concat(earlier, Arrays.stream(information)).toArray(),
                alike.stream()
                        .mapToDouble(look -> Objects.requireNonNullElse(look.boundary(), Double.POSITIVE_INFINITY))
                        .toArray(),
                alpha);
    }

    Look last() {
        return taken.get(taken.size() - 1);
    }
}
