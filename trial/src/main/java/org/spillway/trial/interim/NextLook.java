package org.spillway.trial.interim;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.power.InterimPower;
import org.spillway.stats.sequential.Boundaries;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.PrimaryEffect;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;

/**
 * The next formal look, by Lan–DeMets spending. Alpha is spent by a count that ignores arm, so nobody can steer it by the
 * results, and looks are correlated by the information observed.
 *
 * @param taken the earlier looks, in order
 */
public record NextLook(PrimaryEffect primary, List<Look> taken) {
    private static final int MOST = 100;

    /** Beyond this a p-value underflows, and z is held there. */
    private static final double SMALLEST_TAIL = 1e-300;

    /** The highest planned fraction that has been reached since the last look, if any. Several at once make one look. */
    public OptionalDouble due() {
        double before = primary.fraction(taken.isEmpty() ? 0 : last().egonetworks());
        double now = primary.fraction(primary.egonetworks());
        return primary.protocol().interim().looks().stream()
                .mapToDouble(planned -> planned)
                .filter(planned -> planned > before && planned <= now && !isOver())
                .max();
    }

    /**
     * Why no look can be taken now, or null if one can.
     *
     * @param closing whether it is to be the last, whatever the fraction
     */
    public @Nullable String obstacle(boolean closing) {
        if (isOver()) {
            return "look " + last().look() + " was the last, and spent all the alpha";
        }
        if (primary.overall() == null) {
            return "the first analysis has no estimate yet";
        }
        if (!taken.isEmpty() && primary.egonetworks() <= last().egonetworks() && !isLast(closing)) {
            return "no more egonetworks have an outcome than at look " + last().look()
                    + ", so there is no alpha to spend";
        }
        return taken.size() >= MOST && !isLast(closing) ? "a trial may have " + MOST + " looks before its last" : null;
    }

    /** Takes the look. There must be no obstacle. */
    public Look next(Report.AsOf asOf, InterimPlan.Trigger trigger, boolean closing) {
        Protocol protocol = primary.protocol();
        Analysis analysis = primary.analysis();
        Estimate overall = requireNonNull(primary.overall());
        double fraction = primary.fraction(primary.egonetworks());
        boolean last = isLast(closing);
        double before = taken.isEmpty() ? 0 : last().alphaSpent();
        // An amendment can lower what the plan allows by now, but cannot take back what was spent.
        double spent = Math.max(before, protocol.interim().spending().spent(last ? 1 : fraction, protocol.alpha()));
        double boundary = boundary(overall.se(), spent - before);
        double z = Math.signum(overall.value()) * Normal.upperQuantile(Math.max(SMALLEST_TAIL, overall.p() / 2));
        double signed = analysis.better().sign() * overall.value() / overall.se();
        Double power = last
                ? null
                : Json.finite(InterimPower.trend(signed, primary.fraction(primary.fitted()), protocol.alpha()));
        return new Look(
                        protocol.trial(),
                        taken.size() + 1,
                        fraction,
                        primary.egonetworks(),
                        asOf,
                        analysis.name(),
                        analysis.outcome(),
                        visit(),
                        overall.value(),
                        overall.se(),
                        overall.p(),
                        z + 0.0,
                        Json.finite(boundary),
                        spent,
                        power,
                        Math.abs(z) >= boundary ? (signed > 0 ? Look.BENEFIT : Look.HARM) : inside(last, power),
                        last,
                        Spelling.of(trigger),
                        null,
                        null,
                        null,
                        null,
                        null,
                        ComputedBy.now())
                .under(protocol);
    }

    private String inside(boolean last, @Nullable Double power) {
        if (last) {
            return Look.NO_EFFECT_SHOWN;
        }
        Double futility = primary.protocol().interim().futility();
        return futility != null && power != null && power < futility ? Look.FUTILITY : Look.CONTINUE;
    }

    /** Looks at another analysis, before an amendment, have no known correlation with this one, so it takes no credit for them. */
    private double boundary(double se, double alpha) {
        List<Look> alike = taken.stream()
                .filter(look -> look.isOfFirstAnalysis(primary.protocol()))
                .toList();
        double[] information = new double[alike.size() + 1];
        double[] boundaries = new double[alike.size()];
        for (int k = 0; k < alike.size(); k++) {
            double ratio = se / alike.get(k).se();
            information[k] = Math.min(1e100, Math.max(1e-100, ratio * ratio));
            boundaries[k] = Objects.requireNonNullElse(alike.get(k).boundary(), Double.POSITIVE_INFINITY);
        }
        information[alike.size()] = 1;
        return Boundaries.next(information, boundaries, alpha);
    }

    private @Nullable String visit() {
        return primary.analysis().visit().isEmpty() ? null : primary.analysis().visit();
    }

    private boolean isLast(boolean closing) {
        return closing || primary.fraction(primary.egonetworks()) >= 1;
    }

    private boolean isOver() {
        return !taken.isEmpty() && last().last();
    }

    private Look last() {
        return taken.get(taken.size() - 1);
    }
}
